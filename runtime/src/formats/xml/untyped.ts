import { MAX_DEPTH } from "../../core/limits.js";
import { depthExceeded } from "../../values/fault.js";
import { escapeText } from "./chars.js";
import type { XmlReader } from "./reader.js";

/** An element that no schema describes: an unknown field, or what a `piqi-any` holds. */
export interface Element {
  readonly name: string;
  /** Text alone, or elements without the indentation between them, or both where they really are mixed. */
  readonly children: readonly (Element | string)[];
}

/** Reads the element that is open. `depth` levels are in use around it. */
export function readUntyped(reader: XmlReader, name: string, depth: number, maxDepth: number): Element {
  const { start } = reader;
  const children: (Element | string)[] = [];
  for (;;) {
    const text = reader.characters();
    if (text !== "") children.push(text);
    if (!reader.atChild(name)) break;
    if (depth >= maxDepth) throw depthExceeded(maxDepth, start);
    const child = reader.open();
    if (!reader.takeNil(child)) children.push(readUntyped(reader, child, depth + 1, maxDepth));
  }
  const elements = children.filter((child) => typeof child !== "string");
  const mixed = children.some((child) => typeof child === "string" && /[^ \t\r\n]/.test(child));
  return { name, children: mixed || elements.length === 0 ? children : elements };
}

/** The line break and indentation one level down. It stops growing, or deep values would take the square of their size. */
export function indented(line: string): string {
  return line === "" || line.length > 4 * MAX_DEPTH ? line : `${line}  `;
}

/** `line` is the line break and indentation that stand before the element, or empty for no layout. */
export function writeUntyped({ name, children }: Element, line: string): string {
  if (children.length === 0) return `<${name}/>`;
  const inner = children.some((child) => typeof child === "string") ? "" : indented(line);
  let out = `<${name}>`;
  for (const child of children) {
    out += typeof child === "string" ? escapeText(child) : inner + writeUntyped(child, inner);
  }
  return `${out}${inner && line}</${name}>`;
}
