import { atom, enclosed, endsInText, guarded, isAtom, labelOf, linesOf, valueOf } from "./pieces.js";
import { hasLabel, type Comment, type Form, type Node } from "./tree.js";

/** The measures of `piqi`, which counts in UTF-8 bytes. A line stays shorter than the margin. */
const MARGIN = 78;
const STEP = 4;
const MAX_INDENT = 68;

const NEWLINES = /*@__PURE__*/ Array.from({ length: MAX_INDENT + 1 }, (_, indent) => `\n${" ".repeat(indent)}`);

/** A node on several lines, with no final newline. */
export function printNode(node: Node): string {
  return new Printer([]).node(node, 0, true);
}

/** The items of a file, with an empty line between them. The comments must come from the same text as the nodes. */
export function printNodes(nodes: readonly Node[], comments: readonly Comment[] = [], guardNames = true): string {
  const text = new Printer(comments).block(guardNames ? guarded(nodes) : nodes, 0, Infinity);
  return text && `${text.replace(/^\n+/, "")}\n`;
}

/** One entry of a stream, with the empty line after it. `frameless` leaves out the type and the brackets of a list. */
export function printItem(node: Node, frameless = false): string {
  const body = node.kind === "typed" ? node.value : node;
  if (!frameless || body.kind !== "list") return `${printNode(node)}\n\n`;
  return `${guarded(body.items)
    .map((item, i) => `${new Printer([]).node(item, 0, i === 0)}\n`)
    .join("")}\n`;
}

function widthOf(text: string): number {
  let width = text.length;
  for (let i = 0; i < text.length && width < MARGIN; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) width += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
  }
  return width;
}

/** Measuring flattens a string, so it is done only where characters of three bytes could make the difference. */
function fits(text: string, column: number): boolean {
  return column + 3 * text.length < MARGIN || (column + text.length < MARGIN && column + widthOf(text) < MARGIN);
}

/** `piqi` writes `(.a 1 2)` and `(.a .b)` with a star. */
function takesStar({ head, items, starred }: Form): boolean {
  if (!hasLabel(head)) return false;
  if (items.length !== 1) return items.length > 1 || starred === true;
  // In parentheses, an inner splice of no values would leave the bare name.
  if (starred && items[0]!.kind === "form" && items[0]!.starred) return true;
  return hasLabel(items[0]!) && items[0].kind !== "typename";
}

/** Lays nodes out as `piqi` does, and puts each comment back beside the item that it stood by. */
class Printer {
  readonly #comments: readonly Comment[];
  #next = 0;

  constructor(comments: readonly Comment[]) {
    this.#comments = comments;
  }

  #commentBefore(offset: number): Comment | undefined {
    if (this.#next === this.#comments.length) return undefined;
    const comment = this.#comments[this.#next]!;
    return comment.at < offset ? comment : undefined;
  }

  /** A node that starts its line, at `indent`. */
  node(node: Node, indent: number, first: boolean): string {
    if (node.kind === "named" || node.kind === "typed") {
      const value = valueOf(node);
      return value === undefined ? labelOf(node) : this.#value(`${labelOf(node)} `, value, indent);
    }
    if (node.kind !== "text") return this.#value("", node, indent);
    return (first ? "" : NEWLINES[indent]!) + linesOf(node.text).join(NEWLINES[indent]);
  }

  /** A value after its label, which ends in a space, or after none. */
  #value(label: string, node: Node, indent: number): string {
    const inner = NEWLINES[Math.min(indent + STEP, MAX_INDENT)]!;
    switch (node.kind) {
      case "list":
        if (node.items.length === 0 && !this.#commentBefore(node.end ?? -1)) break;
        return this.#group(`${label}[`, node.items, " ", "]", indent, node.end);
      case "form":
        return this.#form(label, node, indent);
      case "typed":
      case "typename":
        return this.#form(label, enclosed(node), indent);
      case "text": {
        const lines = linesOf(node.text);
        if (lines.length === 1)
          return fits(label + lines[0], indent) ? label + lines[0] : label.trimEnd() + inner + lines[0];
        // `piqi` breaks after the label if the lines, laid end to end, would not fit; and then again.
        const pad = " ".repeat(STEP);
        const start = fits(label + pad + lines.join(pad), indent) ? label : label.trimEnd() + inner;
        return start + NEWLINES[indent] + pad + lines.join(NEWLINES[indent] + pad);
      }
    }
    const text = atom(node);
    const line = label + text;
    return label === "" || fits(line, indent) ? line : label.trimEnd() + inner + text;
  }

  #form(label: string, form: Form, indent: number): string {
    const { head, items, end } = form;
    if (head.kind !== "word" && !hasLabel(head)) return this.#group(`${label}(`, [head], "", ")", indent, end);
    const name = hasLabel(head) ? labelOf(head) : atom(head);
    // After a label, a star would start an item of its own.
    if (label === "" && takesStar(form)) return this.#group(`${name}* [`, items, " ", "]", indent, end);
    if (items.length === 0) return `${label}(${name})`;
    return this.#group(`${label}(${name} `, items, "", ")", indent, end);
  }

  #group(open: string, nodes: readonly Node[], pad: string, close: string, indent: number, end = -1): string {
    const inner = Math.min(indent + STEP, MAX_INDENT);
    const items = guarded(nodes);
    const commented = this.#commentBefore(end) !== undefined;
    if (items.length === 0 && !commented) return open + close;
    const short = commented ? undefined : this.#short(items);
    if (short === undefined) {
      const start = commented ? open.trimEnd() : open;
      return start + this.block(items, inner, end) + NEWLINES[indent] + close;
    }
    const line = open + pad + short.join(" ") + pad + close;
    if (fits(line, indent)) return line;
    const body = items.length === 1 ? this.node(items[0]!, inner, true) : fill(short, inner);
    return open + NEWLINES[inner] + body + NEWLINES[indent] + close;
  }

  /** The items as pieces of one line, if they may share one: atoms only, or one named atom. */
  #short(items: readonly Node[]): string[] | undefined {
    const first = items[0]!;
    if (items.length === 1 && (first.kind === "named" || first.kind === "typed")) {
      const value = valueOf(first);
      if (value !== undefined)
        return value.kind !== "typed" && isAtom(value) ? [`${labelOf(first)} ${atom(value)}`] : undefined;
    }
    return items.every(isAtom) ? items.map(atom) : undefined;
  }

  /** Each item after a line break. At the top level, where `indent` is 0, an empty line comes between them. */
  block(items: readonly Node[], indent: number, end: number): string {
    const newline = NEWLINES[indent]!;
    let out = "";
    for (let i = 0; ; i++) {
      const item = i === items.length ? undefined : items[i];
      let gap = indent === 0 ? "\n" : "";
      let first = i === 0 || indent === 0;
      if (this.#next < this.#comments.length) {
        // A comment between a label and its value moves above the label.
        const limit = item === undefined ? end : startOfValue(item);
        let lineIsOpen = i === 0 ? indent > 0 : !endsInText(items[i - 1]!);
        for (let comment; (comment = this.#commentBefore(limit)); this.#next++) {
          if (comment.trailing && lineIsOpen && (item === undefined || comment.at < item.at))
            out += `  ${comment.text}`;
          else {
            out += (comment.blankBefore && (i > 0 || out !== "") ? "\n" : gap) + newline + comment.text;
            gap = comment.blankAfter && (item === undefined || comment.at < item.at) ? "\n" : "";
            first = true;
          }
          lineIsOpen = false;
        }
      }
      if (item === undefined) return out;
      out += gap + newline + this.node(item, indent, first);
    }
  }
}

/** Atoms, as many to a line as fit. */
function fill(atoms: readonly string[], indent: number): string {
  let out = atoms[0]!;
  let column = indent + widthOf(out);
  for (let i = 1; i < atoms.length; i++) {
    const width = widthOf(atoms[i]!);
    const stays = column + 1 + width < MARGIN;
    out += (stays ? " " : NEWLINES[indent]!) + atoms[i];
    column = (stays ? column + 1 : indent) + width;
  }
  return out;
}

function startOfValue(node: Node): number {
  return node.kind === "named" || node.kind === "typed" ? Math.max(node.at, startOfValue(node.value)) : node.at;
}
