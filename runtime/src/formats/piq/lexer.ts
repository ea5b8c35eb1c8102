import { show } from "../../core/errors.js";
import { isWellFormed } from "../../core/unicode.js";
import { Fault } from "../../values/fault.js";
import { integerOf, looksLikeFloat, looksLikeInteger, unescape } from "./literals.js";
import { literal, type Comment, type Literal, type Quoted } from "./tree.js";

export const END = -1;
export const NEWLINE = 0x0a;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const PERCENT = 0x25;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const DOT = 0x2e;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;

/** What a character may be part of. Each class may also stand wherever a lower one does. */
const IN_WORD = 1;
const IN_LABEL = 2;
const IN_NAME = 3;

const CLASSES = /*@__PURE__*/ Uint8Array.from({ length: 0xa1 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[a-zA-Z\d-]/.test(character)) return IN_NAME;
  if (/[_/.:]/.test(character)) return IN_LABEL;
  // Controls and spaces, then punctuation.
  return /[^!-~]|[()[\]{}"%#,]/.test(character) ? 0 : IN_WORD;
});

export function isWordCharacter(code: number): boolean {
  return code > 0xa0 || CLASSES[code] !== 0;
}

export interface LexerOptions {
  /** An integer that is too large for 64 bits is a word, and no error. */
  readonly relaxed?: boolean | undefined;
  /** Added to every offset, so that trees from several texts can be mixed. */
  readonly base?: number | undefined;
  /** Receives the comments. */
  readonly comments?: Comment[] | undefined;
}

/** Reads Piq's tokens. The parser looks at the next character and asks for the token that it starts. */
export class Lexer {
  readonly text: string;
  readonly base: number;
  index = 0;
  /** The last label was one name of letters, digits and hyphens. */
  plainLabel = true;
  readonly #options: LexerOptions;

  constructor(text: string, options: LexerOptions) {
    this.text = text;
    this.base = options.base ?? 0;
    this.#options = options;
  }

  fault(reason: string, index = this.index): Fault {
    return new Fault(reason, this.base + index);
  }

  /** Moves to the next token and gives its first character, or `END`. */
  peek(): number {
    const { text } = this;
    for (let i = this.index; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === 0x20 || code === NEWLINE || code === 0x09) continue;
      if (code === PERCENT) i = this.#comment(i);
      else if (code !== 0x0d || text.charCodeAt(i + 1) !== NEWLINE) {
        this.index = i;
        return code;
      }
    }
    this.index = text.length;
    return END;
  }

  #lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  #comment(start: number): number {
    const end = this.#lineEnd(start);
    const text = this.text.slice(start, end).trimEnd();
    // With old Macintosh line ends, a comment would silently swallow the rest of the file.
    if (text.includes("\r")) throw this.unexpected(start + text.indexOf("\r"));
    if (this.#options.comments !== undefined) {
      const before = this.#newlines(start - 1, -1);
      const at = this.base + start;
      const blankAfter = this.#newlines(end, 1) > 1;
      this.#options.comments.push({ at, text, trailing: before === 0, blankBefore: before > 1, blankAfter });
    }
    return end;
  }

  /** How many lines end in the white space that runs from `from`. An end of the text counts as one. */
  #newlines(from: number, step: 1 | -1): number {
    let count = 0;
    for (let i = from; i >= 0 && i < this.text.length; i += step) {
      const code = this.text.charCodeAt(i);
      if (code > 0x20) return count;
      if (code === NEWLINE) count++;
    }
    return count + 1;
  }

  unexpected(index = this.index): Fault {
    const character = this.text[index];
    if (character === undefined) return this.fault("unexpected end of input", index);
    if (character === "\r") return this.fault("a carriage return without a line feed", index);
    const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    return this.fault(`unexpected ${/[!-~]/.test(character) ? show(character) : `character ${code}`}`, index);
  }

  /** What follows the `.` or `:` at hand. */
  label(): string {
    const { text } = this;
    const start = this.index + 1;
    let i = start;
    this.plainLabel = true;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      const kind = code > 0xa0 ? IN_WORD : CLASSES[code]!;
      if (kind === IN_NAME) continue;
      if (kind === 0 || code === STAR) break;
      if (kind === IN_WORD) throw this.fault(`a name cannot hold ${show(text[i])}`, i);
      this.plainLabel = false;
    }
    this.index = i;
    return text.slice(start, i);
  }

  /** A word, a number or a boolean. */
  word(): Literal {
    const { text, index: start } = this;
    let i = start;
    let digits = 0;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x30 && code <= 0x39) digits++;
      else if (!isWordCharacter(code)) break;
    }
    const word = text.slice(start, i);
    if (word === "" || word === "*") throw this.unexpected();
    const kind = digits === word.length && digits < 19 ? "int" : this.#kindOf(word);
    this.index = i;
    return literal(kind, word, this.base + start);
  }

  #kindOf(word: string): Literal["kind"] {
    if (word === "true" || word === "false") return "bool";
    const first = word.charCodeAt(word.startsWith("-") ? 1 : 0);
    if (first >= 0x30 && first <= 0x39) {
      if (looksLikeInteger(word)) {
        if (integerOf(word) !== undefined) return "int";
        if (!this.#options.relaxed) throw this.fault(`the integer ${show(word)} does not fit in 64 bits`);
      } else if (looksLikeFloat(word)) return "float";
    }
    if (!isWellFormed(word)) throw this.fault("a lone surrogate in a word");
    return "word";
  }

  string(): Quoted {
    const { text, index: start } = this;
    let plain = true;
    for (let i = start + 1; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === QUOTE) {
        this.index = i + 1;
        const spelling = text.slice(start + 1, i);
        const at = this.base + start;
        return plain ? { kind: "string", at, text: spelling, spelling } : unescape(spelling, at);
      }
      if (code >= 0x20 && code < 0x7f && code !== BACKSLASH) continue;
      if (code === NEWLINE || code === 0x0d) break;
      if (code < 0x20 || code === 0x7f) throw this.fault("a control character in a string needs an escape", i);
      if (code === BACKSLASH || code >= 0xd800) plain = false;
      if (code === BACKSLASH && text.charCodeAt(i + 1) >= 0x20) i++;
    }
    throw this.fault("this string has no closing quote on its line");
  }

  /** Verbatim text: the `#` line at hand, and those right below it. */
  verbatim(): Literal {
    const { text, index: start } = this;
    const lines: string[] = [];
    for (let i = start; text.charCodeAt(i) === HASH;) {
      this.index = this.#lineEnd(i);
      const line = text.slice(i + 1, text[this.index - 1] === "\r" ? this.index - 1 : this.index);
      if (line !== "" && !line.startsWith(" ")) throw this.fault('expected a space after "#"', i);
      if (line.includes("\r")) throw this.unexpected(i + 1 + line.indexOf("\r"));
      if (!isWellFormed(line)) throw this.fault("a lone surrogate in verbatim text", i);
      lines.push(line.slice(1));
      i = this.index + 1;
      while (text[i] === " " || text[i] === "\t") i++;
    }
    return literal("text", lines.join("\n"), this.base + start);
  }
}
