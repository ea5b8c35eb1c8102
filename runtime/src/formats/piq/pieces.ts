import { strictUtf8 } from "../../binary/strict-utf8.js";
import { bytesToText, spell } from "./literals.js";
import { endsInName, hasLabel, type Form, type Labelled, type Node } from "./tree.js";

export function linesOf(text: string): string[] {
  return text.split("\n").map((line) => (line === "" ? "#" : `# ${line}`));
}

/** The names that lead to a node's value, as one chain. */
export function labelOf(node: Node & { readonly text: string }): string {
  const label = (node.kind === "typed" || node.kind === "typename" ? ":" : ".") + node.text;
  if (node.kind !== "named" && node.kind !== "typed") return label;
  return node.value.kind === "name" || node.value.kind === "named" ? label + labelOf(node.value) : label;
}

/** What follows the chain of names. */
export function valueOf({ value }: Labelled): Node | undefined {
  return value.kind === "named" ? valueOf(value) : value.kind === "name" ? undefined : value;
}

/** A name, or a named or typed value, in parentheses. */
export function enclosed(node: Node & { readonly text: string }): Form {
  const value = node.kind === "named" || node.kind === "typed" ? valueOf(node) : undefined;
  const label = labelOf(node);
  const head = { kind: label.startsWith(":") ? "typename" : "name", at: node.at, text: label.slice(1) } as const;
  const items =
    value === undefined ? [] : [value.kind === "typed" || value.kind === "typename" ? enclosed(value) : value];
  return { kind: "form", at: node.at, head, items };
}

/** The items, with parentheses around each that ends in a name and would otherwise take the next as its value. */
export function guarded(items: readonly Node[]): readonly Node[] {
  let copy: Node[] | undefined;
  for (let i = items.length - 2; i >= 0; i--) {
    const { kind } = (copy ?? items)[i + 1]!;
    if (kind === "named" || kind === "name" || kind === "typed") continue;
    const item = items[i]!;
    if (hasLabel(item) && endsInName(item)) (copy ??= [...items])[i] = enclosed(item);
  }
  return copy ?? items;
}

/** A node that is printed as one unbreakable piece. */
export function isAtom(node: Node): boolean {
  if (node.kind === "named" || node.kind === "typed") return endsInName(node);
  if (node.kind === "list") return node.items.length === 0;
  return node.kind !== "text" && node.kind !== "form" && node.kind !== "typename";
}

export function atom(node: Node): string {
  switch (node.kind) {
    case "string":
    case "binary":
      return `"${spell(node)}"`;
    case "raw": {
      const text = strictUtf8(node.bytes);
      return `"${spell(text === undefined ? { kind: "binary", text: bytesToText(node.bytes) } : { kind: "string", text })}"`;
    }
    case "name":
    case "named":
    case "typed":
      return labelOf(node);
    case "list":
    case "form":
      return "[]";
    default:
      return node.text;
  }
}

/** Anything after it on its line would become part of the text. */
export function endsInText(node: Node): boolean {
  return node.kind === "named" || node.kind === "typed" ? endsInText(node.value) : node.kind === "text";
}
