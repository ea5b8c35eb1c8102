import { readGap, type Gap } from "./comments.js";
import { Lexer } from "./lexer.js";
import { checkDepth } from "./options.js";
import type { Statement } from "./tree.js";

/** A lexer that knows where statements and blocks end, and gives each statement its span and its comments. */
export class BlockReader extends Lexer {
  private depth = 0;
  /** The comments after the last `;`, `{` or `}`. */
  private boundary: Gap = readGap(this);
  /** The trailing comment of the statement that has just been read. */
  private trailing: string | undefined;

  /** Reads the `;` that ends a statement. */
  end(): void {
    this.trailing = this.pass(";");
  }

  /** Reads statements between braces. */
  block<T extends Statement>(read: (reader: BlockReader) => T): T[] {
    checkDepth(this, ++this.depth);
    const { line } = this;
    const afterOpen = this.pass("{");
    const body = this.statements(read, "}");
    if (this.is("end")) throw this.expected(`"}" to close the "{" of line ${line}`);
    const afterClose = this.pass("}");
    const onSameLine = this.comments[this.gap]?.span.start.line === this.previousLine;
    this.trailing = afterOpen ?? (onSameLine ? afterClose : undefined);
    this.depth--;
    return body;
  }

  /** Reads statements up to `close` or the end of the file. Empty ones leave no node. */
  statements<T extends Statement>(read: (reader: BlockReader) => T, close?: string): T[] {
    const body: T[] = [];
    while (this.kind !== "end" && this.text !== close) {
      const { leading, detached } = this.boundary;
      if (this.at(";")) {
        this.pass(";");
        continue;
      }
      const node = read(this);
      if (detached !== undefined) node.detachedComments = detached;
      if (leading !== undefined) node.leadingComment = leading;
      if (this.trailing !== undefined) node.trailingComment = this.trailing;
      body.push(node);
    }
    return body;
  }

  private pass(symbol: string): string | undefined {
    this.expect(symbol);
    this.boundary = readGap(this);
    return this.boundary.trailing;
  }
}
