import { parsing } from "../text/boundary.js";
import { printNodes } from "./print.js";
import { parseNodes } from "./syntax.js";
import type { Comment, Node } from "./tree.js";

export interface LayoutOptions {
  /** Accept an integer of more than 64 bits, as a word. */
  readonly relaxed?: boolean | undefined;
  /** Expand `.a* [ … ]`, and drop parentheses that are not needed. */
  readonly expand?: boolean | undefined;
  /** Turn `CamelCase` and `snake_case` words and names into `camel-case`. */
  readonly normalize?: boolean | undefined;
  /** Like `piqi`, print `(.a) 1` at the top level as `.a` and `1`, although those read back as `.a 1`. */
  readonly bareNames?: boolean | undefined;
}

/** Lays out a Piq text, of any types, and keeps its comments. Throws `ParseError`. */
export function reformatPiq(text: string, { relaxed, expand, normalize, bareNames }: LayoutOptions = {}): string {
  return parsing(text, () => {
    const comments: Comment[] = [];
    const nodes = parseNodes(text, { relaxed, asWritten: !expand, comments });
    const printed = printNodes(normalize ? nodes.map(normalized) : nodes, comments, !bareNames);
    // `piqi` ends every item with an empty line, the last one too.
    return nodes.length === 0 ? printed : `${printed}\n`;
  });
}

/** A capital starts a new part unless it follows another capital or a separator. */
export function normalizeWord(word: string): string {
  return word
    .replace(/[^A-Z_\-.:/](?=[A-Z])/g, "$&-")
    .replaceAll("_", "-")
    .replace(/[A-Z]/g, (capital) => capital.toLowerCase());
}

function normalized(node: Node): Node {
  switch (node.kind) {
    case "word":
    case "name":
      return { ...node, text: normalizeWord(node.text) };
    case "named":
      return { ...node, text: normalizeWord(node.text), value: normalized(node.value) };
    case "typed":
      return { ...node, value: normalized(node.value) };
    case "list":
      return { ...node, items: node.items.map(normalized) };
    case "form":
      return { ...node, head: normalized(node.head), items: node.items.map(normalized) };
    default:
      return node;
  }
}
