/** Piq's syntax tree. `at` is where a node starts in its text; a node that was never text has -1. */
export type Node = Literal | Quoted | Raw | Name | Labelled | List | Form;

/** `text` is the literal as written or, for verbatim text, its lines without their `# `. */
export interface Literal {
  readonly kind: "int" | "float" | "bool" | "word" | "text";
  readonly at: number;
  readonly text: string;
}

/** A literal in quotes. It is `binary` if it has a `\x` escape above 127; `text` then holds a byte in each character. */
export interface Quoted {
  readonly kind: "string" | "binary";
  readonly at: number;
  readonly text: string;
  /** What stood between the quotes, which the printer keeps. */
  readonly spelling?: string | undefined;
}

/** A command-line argument or a file's content: a string or a binary, whichever the schema asks for. */
export interface Raw {
  readonly kind: "raw";
  readonly at: number;
  readonly bytes: Uint8Array;
}

/** `.text` or `:text`, with no value. */
export interface Name {
  readonly kind: "name" | "typename";
  readonly at: number;
  readonly text: string;
}

/** `.text value` or `:text value`. */
export interface Labelled {
  readonly kind: "named" | "typed";
  readonly at: number;
  readonly text: string;
  readonly value: Node;
}

export interface List {
  readonly kind: "list";
  readonly at: number;
  readonly items: readonly Node[];
  /** Where the closing bracket stands. */
  readonly end?: number;
}

/** `(head items…)`, or `.head* [ items… ]`. Once abbreviations are expanded, the head is always a word. */
export interface Form {
  readonly kind: "form";
  readonly at: number;
  readonly head: Node;
  readonly items: readonly Node[];
  readonly end?: number;
  readonly starred?: boolean;
}

/** From `%` to the end of its line. */
export interface Comment {
  readonly at: number;
  readonly text: string;
  /** Something stands before it on its line. */
  readonly trailing: boolean;
  readonly blankBefore: boolean;
  readonly blankAfter: boolean;
}

export function literal(kind: Literal["kind"], text: string, at = -1): Literal {
  return { kind, at, text };
}

export function quoted(text: string, at = -1): Quoted {
  return { kind: "string", at, text, spelling: undefined };
}

/** `.text`, or `.text value`. */
export function named(text: string, value?: Node, at = -1): Name | Labelled {
  return value === undefined ? { kind: "name", at, text } : { kind: "named", at, text, value };
}

/** `:text`, or `:text value`. */
export function typed(text: string, value?: Node, at = -1): Name | Labelled {
  return value === undefined ? { kind: "typename", at, text } : { kind: "typed", at, text, value };
}

export function list(items: readonly Node[], at = -1, end = -1): List {
  return { kind: "list", at, items, end };
}

export function hasLabel(node: Node): node is Name | Labelled {
  return node.kind === "name" || node.kind === "named" || node.kind === "typename" || node.kind === "typed";
}

/** Whether the node, as printed, ends in a name that would take the next item as its value. */
export function endsInName(node: Node): boolean {
  if (node.kind !== "named" && node.kind !== "typed") return node.kind === "name";
  return node.value.kind !== "typed" && endsInName(node.value);
}
