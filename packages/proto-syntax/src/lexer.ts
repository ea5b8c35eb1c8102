import { show } from "#runtime/core";
import { CR_LINE_ENDS, swallowsLines, type Position } from "#runtime/formats/text";
import { Fault } from "#runtime/values";
import type { Comment, Span } from "./tree.js";

export type TokenKind = "word" | "integer" | "float" | "string" | "symbol" | "end";

/** The longest name or number. It keeps full names, and the arithmetic on integers, in proportion to the input. */
const MAX_TOKEN = 1024;

const NUMBER = /0[xX][\da-fA-F]+|(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?/y;

const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** Stands on one token at a time, and collects the comments that it passes. */
export class Lexer {
  readonly source: string;
  kind: TokenKind = "end";
  /** As written. A string keeps its quotes, so it never equals a keyword or a symbol. */
  text = "";
  offset = 0;
  line = 1;
  readonly comments: Comment[] = [];
  /** The index of the first comment after the previous token. */
  gap = 0;
  /** The line of the previous token; 0 before the first. */
  previousLine = 0;
  private previousColumn = 1;
  private lineStart = 0;

  constructor(source: string, offset = 0) {
    this.source = source;
    this.scan(offset);
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const { text } = this;
    const end = this.offset + text.length;
    this.previousLine = this.line;
    this.previousColumn = end - this.lineStart + 1;
    this.gap = this.comments.length;
    this.scan(end);
    return text;
  }

  /** A lexer on the next token, for looking ahead. Its lines and columns mean nothing. */
  ahead(): Lexer {
    return new Lexer(this.source, this.offset + this.text.length);
  }

  at(text: string): boolean {
    return this.text === text;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  word(what: string): string {
    if (this.kind !== "word") throw this.expected(what);
    return this.next();
  }

  /** Words joined by dots. */
  dotted(what: string): string {
    let name = this.word(what);
    while (this.accept(".")) name += `.${this.word("a name after the dot")}`;
    return name;
  }

  /** A dotted name that may also begin with a dot. */
  reference(what: string): string {
    return this.accept(".") ? `.${this.dotted(what)}` : this.dotted(what);
  }

  expected(what: string): Fault {
    const found = this.kind === "end" ? "the end of the file" : this.kind === "string" ? "a string" : show(this.text);
    return this.fault(`expected ${what}, found ${found}`);
  }

  fault(reason: string): Fault {
    return new Fault(reason, this.offset);
  }

  /** Where the current token begins. */
  start(): Position {
    return this.positionOf(this.offset);
  }

  /** From `start` to the end of the previous token. */
  spanFrom(start: Position): Span {
    return { start, end: { line: this.previousLine || 1, column: this.previousColumn } };
  }

  private positionOf(offset: number): Position {
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  private scan(from: number): void {
    const { source } = this;
    const start = (this.offset = this.skipSpace(from));
    if (start >= source.length) {
      this.kind = "end";
      this.text = "";
      return;
    }
    let end = start + 1;
    const first = source.charCodeAt(start);
    if (isLetter(first)) {
      this.kind = "word";
      while (end < source.length && (isLetter(source.charCodeAt(end)) || isDigit(source.charCodeAt(end)))) end++;
    } else if (isDigit(first) || (first === DOT && isDigit(source.charCodeAt(end)))) {
      end = this.scanNumber(start);
    } else if (first === QUOTE || first === APOSTROPHE) {
      end = this.scanString(start);
    } else if (first > SPACE && first < 127) {
      this.kind = "symbol";
    } else {
      const code = source.codePointAt(start)!.toString(16).toUpperCase().padStart(4, "0");
      throw this.fault(`the character U+${code} may only stand in a string or a comment`);
    }
    if (end - start > MAX_TOKEN && this.kind !== "string") {
      throw this.fault(`a name or a number may have at most ${MAX_TOKEN} characters`);
    }
    this.text = source.slice(start, end);
  }

  private skipSpace(from: number): number {
    const { source } = this;
    let at = from;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (code === NEWLINE) {
        this.line++;
        this.lineStart = ++at;
      } else if (code === SPACE || (code >= TAB && code <= RETURN)) at++;
      else if (code === SLASH && source.charCodeAt(at + 1) === SLASH) at = this.scanLineComment(at);
      else if (code === SLASH && source.charCodeAt(at + 1) === STAR) at = this.scanBlockComment(at);
      else break;
    }
    return at;
  }

  private scanLineComment(from: number): number {
    const { source } = this;
    let end = source.indexOf("\n", from);
    if (end < 0) end = source.length;
    if (swallowsLines(source, from, end)) throw new Fault(CR_LINE_ENDS, from);
    if (source.charCodeAt(end - 1) === RETURN) end--;
    const span = { start: this.positionOf(from), end: this.positionOf(end) };
    this.comments.push({ kind: "line", text: source.slice(from + 2, end), span });
    return end;
  }

  private scanBlockComment(from: number): number {
    const close = this.source.indexOf("*/", from + 2);
    if (close < 0) throw new Fault('this comment has no closing "*/"', from);
    const start = this.positionOf(from);
    const text = this.source.slice(from + 2, close);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      this.line++;
      this.lineStart = from + 3 + at;
    }
    const span = { start, end: this.positionOf(close + 2) };
    this.comments.push({ kind: "block", text: text.replaceAll("\r\n", "\n"), span });
    return close + 2;
  }

  private scanNumber(start: number): number {
    NUMBER.lastIndex = start;
    const [text, fraction, bareFraction, exponent] = NUMBER.exec(this.source)!;
    this.kind = (fraction ?? bareFraction ?? exponent) ? "float" : "integer";
    const end = start + text.length;
    const after = this.source.charCodeAt(end);
    if (isLetter(after) || after === DOT) throw this.fault(`${show(text + this.source[end]!)} is not a number`);
    if (text[0] === "0" && isDigit(text.charCodeAt(1)) && /[^0-7]/.test(text)) {
      throw this.fault(`${show(text)} begins with 0, so it must be an octal integer`);
    }
    return end;
  }

  private scanString(start: number): number {
    const { source } = this;
    const quote = source.charCodeAt(start);
    this.kind = "string";
    for (let at = start + 1; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === quote) return at + 1;
      if (code === NEWLINE) break;
      if (code === BACKSLASH && source.charCodeAt(at + 1) !== NEWLINE) at++;
    }
    throw this.fault("this string has no closing quote on its line");
  }
}
