import { atom, enclosed, endsInText, guarded, labelOf, linesOf, valueOf } from "./pieces.js";
import { hasLabel, type Node } from "./tree.js";

/** A node on one line, except where verbatim text ends one. */
export function printLine(node: Node): string {
  switch (node.kind) {
    case "named":
    case "typed": {
      const value = valueOf(node);
      if (value === undefined) return labelOf(node);
      return `${labelOf(node)} ${printLine(value.kind === "typed" ? enclosed(value) : value)}`;
    }
    case "typename":
      return `(:${node.text})`;
    case "list":
      return node.items.length === 0 ? "[]" : `[${joinLine(node.items)} ]`;
    case "form":
      return `(${hasLabel(node.head) ? labelOf(node.head) : printLine(node.head)}${joinLine(node.items)})`;
    case "text":
      return `${linesOf(node.text).join("\n")}\n`;
    default:
      return atom(node);
  }
}

function joinLine(items: readonly Node[]): string {
  let line = "";
  let afterText = false;
  for (const item of guarded(items)) {
    // Only an empty line keeps two texts apart.
    line += (afterText && item.kind === "text" ? "\n" : " ") + printLine(item);
    afterText = endsInText(item);
  }
  return line;
}
