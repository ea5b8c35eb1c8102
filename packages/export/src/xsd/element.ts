import type { Declared } from "#ir";
import { escapeText } from "#runtime/formats/xml";

/** An element of the XML Schema namespace. */
export interface Element {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly content: string | readonly Element[];
}

export type Attributes = Readonly<Record<string, string | undefined>>;

export function xs(tag: string, attributes: Attributes = {}, ...children: (Element | undefined)[]): Element {
  return { tag, attributes, content: children.filter((child) => child !== undefined) };
}

/** `xs` for a list too long to pass as arguments. */
export function xsAll(tag: string, attributes: Attributes, content: readonly Element[]): Element {
  return { tag, attributes, content };
}

/** A declaration's comment. A character that XML cannot hold is spelled out, so that no comment stops an export. */
export function annotation({ doc, deprecated }: Pick<Declared, "doc" | "deprecated">): Element | undefined {
  const text = [doc?.trim(), deprecated && "Deprecated."].filter(Boolean).join("\n\n");
  if (text === "") return undefined;
  const content = text.replace(
    /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return xs("annotation", {}, { tag: "documentation", attributes: {}, content });
}

export function print({ tag, attributes, content }: Element, indent = ""): string {
  let open = `${indent}<xs:${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${name}="${escapeText(value)}"`;
  }
  if (content.length === 0) return `${open}/>\n`;
  if (typeof content === "string") return `${open}>${escapeText(content)}</xs:${tag}>\n`;
  return `${open}>\n${content.map((child) => print(child, `${indent}  `)).join("")}${indent}</xs:${tag}>\n`;
}
