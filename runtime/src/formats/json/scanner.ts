import { isWellFormed } from "../../core/unicode.js";
import * as char from "./chars.js";
import type { DataErrorCode } from "../../core/errors.js";
import { Fault, invalid } from "../../values/fault.js";
import { clip } from "../text/clip.js";
import { nearestDouble } from "./decimal.js";
import { dialectFault } from "./dialect.js";
import { plainEnd } from "./strings.js";

/** Up to this many digits, a `number` holds every integer. */
export const EXACT_DIGITS = 15;

/** The engine copies a slice up to this length. A longer one points into the whole text, and keeps it alive. */
const SHORT_STRING = 12;

/**
 * JSON's grammar, token by token. The caller knows what it expects, so no tree is built, a number keeps its digits
 * and a key that comes twice is seen twice: three things that `JSON.parse` cannot give.
 */
export class Scanner {
  readonly text: string;
  /** The next character to read. */
  at = 0;
  /** Where the last string or number began. */
  start = 0;
  /** Whether the last number had neither a fraction nor an exponent. */
  whole = false;
  #passedFrom = -1;
  #passedTo = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves to the next token and gives its first character, or -1 at the end. */
  peek(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > char.SPACE || !char.isSpace(code)) {
        this.at = at;
        return code;
      }
    }
    this.at = text.length;
    return -1;
  }

  /** Passes one character, if it is the one given. */
  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Passes `true`, `false` or `null`, if that comes next. */
  word(word: string): boolean {
    if (this.peek() !== word.charCodeAt(0) || !this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  takeNull(): boolean {
    return this.peek() === char.LETTER_N && this.word("null");
  }

  /** Passes `{`, and says whether a member follows. */
  openObject(): boolean {
    if (!this.take(char.OPEN_OBJECT)) throw this.wrongValue("an object");
    if (this.at === this.#passedFrom) {
      this.at = this.#passedTo;
      return this.nextMember();
    }
    return !this.take(char.CLOSE_OBJECT);
  }

  /** Makes `openObject` pass over the first member of the object at `at`, which ends at `end`. */
  hideFirstMember(at: number, end: number): void {
    this.#passedFrom = at + 1;
    this.#passedTo = end;
  }

  /** After a member: whether another follows. */
  nextMember(): boolean {
    const code = this.peek();
    if (code !== char.COMMA && code !== char.CLOSE_OBJECT) throw this.expected('"," or "}"');
    this.at++;
    return code === char.COMMA;
  }

  /** Passes `[`, and says whether an element follows. */
  openArray(): boolean {
    if (!this.take(char.OPEN_ARRAY)) throw this.wrongValue("an array");
    return !this.take(char.CLOSE_ARRAY);
  }

  /** After an element: whether another follows. */
  nextElement(): boolean {
    const code = this.peek();
    if (code !== char.COMMA && code !== char.CLOSE_ARRAY) throw this.expected('"," or "]"');
    this.at++;
    return code === char.COMMA;
  }

  /** A member's key and its colon. */
  key(): string {
    const key = this.keyText();
    this.colon();
    return key;
  }

  keyText(): string {
    if (this.peek() !== char.QUOTE) throw this.expected("a key in double quotes");
    return this.string();
  }

  colon(): void {
    if (!this.take(char.COLON)) throw this.expected('":"');
  }

  /** Passes a key, with its quotes and colon, if it is spelled with just these characters. This spares a string. */
  takeKey(codes: readonly number[]): boolean {
    this.peek();
    const { text, at } = this;
    if (at + codes.length > text.length) return false;
    for (let i = 0; i < codes.length; i++) if (text.charCodeAt(at + i) !== codes[i]) return false;
    this.start = at;
    this.at = at + codes.length;
    return true;
  }

  string(expected = "a string"): string {
    if (this.peek() !== char.QUOTE) throw this.wrongValue(expected);
    const { text } = this;
    const from = (this.start = this.at) + 1;
    const limit = Math.min(from + SHORT_STRING + 1, text.length);
    for (let at = from; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === char.QUOTE) {
        this.at = at + 1;
        return text.slice(from, at);
      }
      if (code < char.SPACE || code === char.BACKSLASH || code >= 0xd800) break;
    }
    const end = plainEnd(text, from);
    let value: string;
    if (end < text.length && text.charCodeAt(end) === char.QUOTE) {
      // Joining two pieces makes a copy, so a string that the caller keeps does not keep the whole input alive.
      value = text.slice(from, end - 1) + text[end - 1]!;
      this.at = end + 1;
    } else value = this.#unescape(end);
    if (!isWellFormed(value)) throw invalid("a string holds a lone surrogate, which is no character", this.start);
    return value;
  }

  /** Reads a string that holds no quote before `plain`. */
  #unescape(plain: number): string {
    const { text, start } = this;
    let end = plain - 1;
    let escapes: number;
    do {
      end = text.indexOf('"', end + 1);
      if (end < 0) throw badString(text, start);
      escapes = 0;
      while (text.charCodeAt(end - 1 - escapes) === char.BACKSLASH) escapes++;
    } while (escapes % 2 === 1);
    this.at = end + 1;
    try {
      return JSON.parse(this.literal()) as string;
    } catch {
      throw badString(text, start);
    }
  }

  /** The nearest double, which may be infinite. `literal` gives the digits. */
  number(expected = "a number"): number {
    const { text } = this;
    const negative = this.peek() === char.MINUS;
    const first = (this.start = this.at) + (negative ? 1 : 0);
    let at = first;
    let value = 0;
    let code = -1;
    for (; at < text.length && char.isDigit((code = text.charCodeAt(at))); at++)
      value = value * 10 + (code - char.ZERO);
    if (at === first) throw negative ? this.expected(expected) : this.wrongValue(expected);
    if (at > first + 1 && text.charCodeAt(first) === char.ZERO) {
      throw new Fault("a number cannot start with a zero", this.start);
    }
    this.at = at;
    this.whole = code !== char.DOT && (code | 0x20) !== char.LETTER_E;
    if (!this.whole) return this.#fraction(value, at - first, negative);
    return at - first > EXACT_DIGITS ? Number(this.literal()) : negative ? -value : value;
  }

  /** The rest of a number whose `digits` before the point spell `integer`. */
  #fraction(integer: number, digits: number, negative: boolean): number {
    const { text } = this;
    let { at } = this;
    // The digits that one number holds exactly, and those after them.
    let head = integer;
    let tail = 0;
    let tailDigits = 0;
    let places = 0;
    if (text.charCodeAt(at) === char.DOT) {
      for (at++; at < text.length; at++, places++) {
        const digit = text.charCodeAt(at) - char.ZERO;
        if (digit < 0 || digit > 9) break;
        if (head < 1e14) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      }
      if (places === 0) throw this.#missingDigit();
    }
    let value = NaN;
    if (at < text.length && (text.charCodeAt(at) | 0x20) === char.LETTER_E) {
      const sign = text.charCodeAt(++at);
      if (sign === char.PLUS || sign === char.MINUS) at++;
      if (!char.isDigit(text.charCodeAt(at))) throw this.#missingDigit();
      while (at < text.length && char.isDigit(text.charCodeAt(at))) at++;
    } else if (digits <= EXACT_DIGITS) value = nearestDouble(head, tail, tailDigits, places);
    this.at = at;
    return Number.isNaN(value) ? Number(this.literal()) : negative ? -value : value;
  }

  #missingDigit(): Fault {
    return new Fault("a number ends where a digit must follow", this.start);
  }

  /** Passes the string at hand if it spells a natural number that is sure to be exact, and gives that. Otherwise -1. */
  quotedNatural(): number {
    const { text, at: start } = this;
    const limit = Math.min(start + EXACT_DIGITS + 2, text.length);
    for (let at = start + 1, value = 0; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (char.isDigit(code)) value = value * 10 + (code - char.ZERO);
      else if (code !== char.QUOTE || at === start + 1) break;
      else {
        this.start = start;
        this.at = at + 1;
        return value;
      }
    }
    return -1;
  }

  /** The last string or number, as it was written. */
  literal(): string {
    return this.text.slice(this.start, this.at);
  }

  /** Refuses whatever follows the one value of a text. */
  end(): void {
    if (this.peek() >= 0) throw this.expected("the end of the text");
  }

  /** The error for a next token that is not the one wanted. */
  expected(what: string, faultCode?: DataErrorCode): Fault {
    const code = this.peek();
    let found = code < 0 ? "the end of the text" : code === char.OPEN_OBJECT ? "an object" : "an array";
    if (code >= 0 && code !== char.OPEN_OBJECT && code !== char.OPEN_ARRAY) {
      const ahead = this.text.slice(this.at, this.at + 41);
      const token = /^(?:"(?:[ !#-[\]-~\xa0-\uffff]|\\[ -~])*"?|[-+.\w]+)/.exec(ahead)?.[0];
      found = token === undefined ? JSON.stringify([...ahead][0]) : clip(token);
    }
    return dialectFault(this.text, this.at) ?? new Fault(`expected ${what}, found ${found}`, this.at, faultCode);
  }

  /** The same where a value is wanted. One of another type is sound JSON. */
  wrongValue(what: string): Fault {
    this.peek();
    const isValue = /^(?:["{[]|-?\d|true|false|null)/.test(this.text.slice(this.at, this.at + 5));
    return this.expected(what, isValue ? "invalid_value" : undefined);
  }

  /** The error for the string or number just read. */
  refused(what: string): Fault {
    return invalid(`expected ${what}, found ${clip(this.literal())}`, this.start);
  }
}

/** What `takeKey` takes. */
export function keyCodes(key: string): number[] {
  return `${JSON.stringify(key)}:`.split("").map((unit) => unit.charCodeAt(0));
}

/** Finds what is wrong with the string that begins at `start`. */
function badString(text: string, start: number): Fault {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === char.NEWLINE || code === char.RETURN) break;
    if (code < char.SPACE) return new Fault("a control character in a string must be escaped", at);
    if (code !== char.BACKSLASH) continue;
    if (!/^(?:["\\/bfnrt]|u[\da-fA-F]{4}|$)/.test(text.slice(at + 1, at + 6))) {
      return new Fault("not an escape that JSON has; write a backslash as \\\\", at);
    }
    at++;
  }
  return new Fault("a string is not closed on its line", start);
}
