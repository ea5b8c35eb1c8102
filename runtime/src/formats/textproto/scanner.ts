import { show, type DataErrorCode } from "../../core/errors.js";
import { Fault } from "../../values/fault.js";
import { CR_LINE_ENDS } from "../text/line-ends.js";

/** The code that `peek` gives after the last token. */
export const END = -1;

export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const GREATER = 0x3e;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

const HASH = 0x23;
const PLUS = 0x2b;
const DOT = 0x2e;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isWordCode(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || code === 0x5f || isDigit(code);
}

/** Reads the tokens of the text format. The caller says which kind it expects, so none is built in vain. */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves past white space and comments, and gives the code of the character there. */
  peek(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === HASH) {
        at = this.#commentEnd(at);
      } else if (code !== 0x20 && (code < 0x09 || code > 0x0d)) {
        this.at = at;
        return code;
      }
    }
    this.at = text.length;
    return END;
  }

  #commentEnd(start: number): number {
    const { text } = this;
    const end = text.indexOf("\n", start);
    if (end >= 0) return end;
    // Only a line feed ends a comment, so it would swallow the rest of such a text without a word.
    if (!text.includes("\n") && text.slice(start).trimEnd().includes("\r")) {
      throw new Fault(CR_LINE_ENDS, start);
    }
    return text.length;
  }

  /** Where the next token begins. */
  next(): number {
    this.peek();
    return this.at;
  }

  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  expect(code: number): void {
    if (!this.take(code)) this.unexpected(`"${String.fromCharCode(code)}"`);
  }

  /** Reads `{` or `<`, and gives the code that closes it. */
  open(): number {
    if (this.take(OPEN_BRACE)) return CLOSE_BRACE;
    return this.take(LESS) ? GREATER : this.wrongValue('"{"');
  }

  /** Whether another field comes before `close`, which is read if not. */
  hasField(close: number): boolean {
    const code = this.peek();
    if (code === close) {
      if (code !== END) this.at++;
      return false;
    }
    return code !== END || this.unexpected(`"${String.fromCharCode(close)}"`);
  }

  /** A field may end in one comma or semicolon. */
  endField(): void {
    const code = this.peek();
    if (code === COMMA || code === SEMICOLON) this.at++;
  }

  /** Whether another element follows in a list, whose `]` is read if not. */
  hasElement(first: boolean): boolean {
    if (this.take(CLOSE_BRACKET)) return false;
    return first || this.take(COMMA) || this.unexpected('"," or "]"');
  }

  /** An identifier or an unsigned number; empty if the next token is neither. `10px` is one word, and no number. */
  word(): string {
    const { text } = this;
    const first = this.peek();
    const start = this.at;
    const numeric = isDigit(first) || first === DOT;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isWordCode(code)) continue;
      if (!numeric) break;
      const exponentSign = (code === MINUS || code === PLUS) && (text.charCodeAt(at - 1) | 0x20) === 0x65;
      if (code !== DOT && !exponentSign) break;
    }
    this.at = at;
    return text.slice(start, at);
  }

  /** A field's name. That of an extension or an `Any` keeps its brackets, and loses any space between them. */
  name(): string {
    if (!this.take(OPEN_BRACKET)) return this.word() || this.unexpected("a field name");
    const part = /[\w.~!$&()*+,;=%/-]+/y;
    let name = "[";
    while (!this.take(CLOSE_BRACKET)) {
      part.lastIndex = this.at;
      name += part.exec(this.text)?.[0] ?? this.unexpected('a type name and "]"');
      this.at = part.lastIndex;
    }
    return `${name}]`;
  }

  /** `unexpected`, where a value is wanted. One of another type is sound text. */
  wrongValue(expected: string, start: number = this.next()): never {
    this.unexpected(expected, start, /^[-\w."'{<[]/.test(this.text[start] ?? "") ? "invalid_value" : undefined);
  }

  /** Throws for the token at `start`. */
  unexpected(expected: string, start: number = this.next(), code?: DataErrorCode): never {
    const token = /-?[\w.]+(?:[+-]\d+)?|./suy.exec(this.text.slice(start, start + 50))?.[0];
    const found = token === undefined ? "the end of the text" : /["']/.test(token) ? "a string" : show(token);
    throw new Fault(`expected ${expected}, found ${found}`, start, code);
  }
}
