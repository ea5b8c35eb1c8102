import { Lexer, type TokenKind } from "./lexer.js";
import type { Comment } from "./tree.js";

/** A comment as the formatter sees it. */
export interface Remark {
  /** With its markers, free of the indentation of the line where it begins and of trailing spaces. */
  readonly lines: readonly string[];
  readonly kind: Comment["kind"];
  /** The line breaks between it and what comes before it. */
  breaks: number;
}

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** The comments before it. */
  remarks: Remark[];
  /** The line breaks between it and what comes before it. */
  breaks: number;
}

/** All tokens, and one for the end of the file. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let sourceLines: string[] | undefined;
  const indentAt = (line: number): number => indentOf((sourceLines ??= source.split("\n"))[line - 1]!);
  /** The line where the last comment of several lines ended. It counts as indented like the line where that began. */
  let continued = { line: 0, indent: 0 };
  for (const lexer = new Lexer(source); ; lexer.next()) {
    let line = lexer.previousLine;
    const remarks = lexer.comments.slice(lexer.gap).map(({ kind, text, span: { start, end } }): Remark => {
      const breaks = start.line - line;
      line = end.line;
      if (kind === "line") return { kind, lines: [`//${text}`.trimEnd()], breaks };
      if (end.line === start.line) return { kind, lines: [`/*${text}*/`], breaks };
      const indent = start.line === continued.line ? continued.indent : indentAt(start.line);
      continued = { line, indent };
      const lines = `/*${text}*/`.split("\n").map((part) => part.slice(Math.min(indent, indentOf(part))).trimEnd());
      return { kind, lines, breaks };
    });
    tokens.push({ kind: lexer.kind, text: lexer.text, remarks, breaks: lexer.line - line });
    if (lexer.is("end")) return tokens;
  }
}

function indentOf(line: string): number {
  return /^[ \t]*/.exec(line)![0].length;
}
