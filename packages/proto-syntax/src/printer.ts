import { tokenize, type Remark, type Token } from "./tokens.js";

/** What stands between a token and the one before it. `paragraph` is a line with a blank line above it. */
export type Spacing = "tight" | "space" | "line" | "paragraph";

const INDENT = "  ";

/**
 * Copies the tokens of a source in order, each with the comments before it. The caller only chooses the spacing, so
 * no layout rule can lose a comment or move a token.
 */
export class Printer {
  private readonly tokens: Token[];
  private index = 0;
  private readonly lines: string[] = [];
  private line = "";
  private indent = "";
  private depth = 0;
  /** Nothing has been printed since the opening bracket. */
  private opened = false;

  constructor(source: string) {
    this.tokens = tokenize(source);
  }

  /** The next token to print, or one further on. */
  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead]!;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  /** Prints the next token, or `text` in its place. */
  copy(spacing: Spacing, text = this.peek().text): void {
    const token = this.tokens[this.index++]!;
    if (spacing === "line" || spacing === "paragraph") {
      const blank = this.commentsAbove(token, spacing === "paragraph", false);
      this.startLine(this.depth, blank);
    } else this.commentsWithin(token.remarks, text, spacing);
    this.line += text;
    this.opened = false;
  }

  /** Adds punctuation directly after the last token. */
  insert(text: string): void {
    this.line += text;
  }

  /** Leaves the next token out, and hands its comments on to the one after it. */
  drop(): void {
    const { remarks, breaks } = this.tokens[this.index++]!;
    const next = this.peek();
    const heir = next.remarks[0] ?? next;
    heir.breaks = Math.max(heir.breaks, breaks);
    for (const remark of next.remarks) remarks.push(remark);
    next.remarks = remarks;
  }

  /** Prints lines one level deeper. */
  indented(print: () => void): void {
    this.depth++;
    this.opened = true;
    print();
    this.depth--;
  }

  /** Prints lines one level deeper, then the closing bracket, or `text` in its place, on a line of its own. */
  enclosed(print: () => void, text?: string): void {
    this.indented(() => {
      print();
      this.commentsAbove(this.peek(), false, true);
    });
    this.startLine(this.depth, false);
    this.line += text ?? this.peek().text;
    this.index++;
    this.opened = false;
  }

  /** Prints the comments at the end of the file, and returns the whole text. */
  finish(): string {
    this.commentsAbove(this.peek(), false, true);
    this.startLine(0, false);
    return this.lines.map((line) => `${line}\n`).join("");
  }

  private startLine(depth: number, blank: boolean): void {
    if (this.line !== "") {
      this.lines.push(this.line);
      if (blank) this.lines.push("");
    }
    this.line = this.indent = INDENT.repeat(depth);
  }

  /** Prints the comments before a token that begins a line, and says whether a blank line comes next. */
  private commentsAbove({ remarks, breaks }: Token, paragraph: boolean, closing: boolean): boolean {
    let trailing = remarks.findIndex((remark) => remark.breaks > 0);
    // Comments that share their line with both tokens read as being about the second.
    if (trailing < 0) trailing = breaks > 0 || (closing && !this.opened) ? remarks.length : 0;
    if (this.line === "") trailing = 0;
    for (const remark of remarks.slice(0, trailing)) this.comment(remark, " ");

    const above = remarks.slice(trailing);
    const blanks = [...above.map((remark) => remark.breaks > 1), breaks > 1];
    if (paragraph && !blanks.includes(true)) blanks[0] = true;
    if (this.opened && blanks[0]) {
      // Without its blank line, protoc would take a comment that stands apart for the block's own.
      const apart = closing || blanks.includes(true, 1);
      blanks[0] = trailing === 0 && above.length > 0 && apart;
    }
    above.forEach((remark, index) => {
      this.startLine(this.depth, blanks[index]!);
      this.comment(remark, "");
    });
    return blanks.at(-1)!;
  }

  /** Prints the comments in the middle of a statement, and the space before the token. */
  private commentsWithin(remarks: readonly Remark[], text: string, spacing: Spacing): void {
    for (const remark of remarks) {
      if (remark.breaks > 0) this.startLine(this.depth + 1, false);
      this.comment(remark, remark.breaks > 0 ? "" : " ");
    }
    const last = remarks.at(-1);
    if (last?.kind === "line") this.startLine(text === "{" ? this.depth : this.depth + 1, false);
    else if (spacing === "space" || (last !== undefined && !";,)]>".includes(text))) this.line += " ";
  }

  private comment({ lines }: Remark, before: string): void {
    this.line += before + lines[0]!;
    for (const line of lines.slice(1)) {
      this.lines.push(this.line);
      this.line = line && this.indent + line;
    }
  }
}
