import { decodeEscaped } from "../../binary/escaped-text.js";
import { encodeUtf8 } from "../../binary/platform.js";
import { strictUtf8 } from "../../binary/strict-utf8.js";
import { toUtf8 } from "../../binary/utf8.js";
import { Fault, invalid } from "../../values/fault.js";
import { APOSTROPHE, QUOTE, type Scanner } from "./scanner.js";

const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
const LETTERS = "abfnrtv?\\'\"";
const MEANINGS = "\x07\b\f\n\r\t\v?\\'\"";
const NUMERIC = /[0-7]{1,3}|[xX][\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

/** Text or, once an escape has given a byte above 127, bytes: such a byte is no character until it is decoded. */
type Literal = string | Uint8Array;

export function atString(scanner: Scanner): boolean {
  const code = scanner.peek();
  return code === QUOTE || code === APOSTROPHE;
}

export function readString(scanner: Scanner, checked: boolean): string {
  const start = scanner.next();
  const literal = readLiteral(scanner);
  if (typeof literal === "string") return literal;
  if (!checked) return decodeEscaped(literal);
  const text = strictUtf8(literal);
  if (text === undefined) throw invalid("the escapes in this string are not valid UTF-8", start);
  return text;
}

export function readBytes(scanner: Scanner): Uint8Array {
  const literal = readLiteral(scanner);
  return typeof literal === "string" ? toUtf8(literal) : literal;
}

/** Reads a run of quoted strings, which count as one. */
export function readLiteral(scanner: Scanner): Literal {
  if (!atString(scanner)) scanner.wrongValue("a string");
  const { text } = scanner;
  let bytes: ByteList | undefined;
  let last = "";
  do {
    const start = scanner.at;
    const quote = text.charCodeAt(start);
    let from = start + 1;
    let at = from;
    for (let code; (code = text.charCodeAt(at)) !== quote;) {
      if (code === BACKSLASH) {
        last += text.slice(from, at);
        scanner.at = at;
        const escaped = readEscape(scanner);
        from = at = scanner.at;
        if (typeof escaped === "string") last += escaped;
        else {
          (bytes ??= new ByteList()).add(last, escaped);
          last = "";
        }
      } else if (code > NEWLINE && code < 0xd800) at++;
      else at += rareCharacter(text, at, start);
    }
    last += text.slice(from, at);
    scanner.at = at + 1;
  } while (atString(scanner));
  return bytes?.finish(last) ?? last;
}

/** Checks a character that may not be allowed in the string that begins at `start`, and gives its length. */
function rareCharacter(text: string, at: number, start: number): number {
  const code = text.codePointAt(at);
  if (code === undefined || code === NEWLINE) throw new Fault("this string is not closed on its line", start);
  if (code === 0) throw new Fault("a string cannot hold U+0000 as it is; write \\0", at);
  if (isSurrogate(code)) throw invalid("a string cannot hold a lone surrogate", at);
  return code > 0xffff ? 2 : 1;
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** Reads from a backslash. Gives a character, or a byte above 127. */
function readEscape(scanner: Scanner): string | number {
  const { text, at } = scanner;
  const letter = text[at + 1] ?? " ";
  const simple = MEANINGS[LETTERS.indexOf(letter)];
  if (simple !== undefined) {
    scanner.at += 2;
    return simple;
  }
  // Binary data is mostly this one form.
  const octal = (digitAt(text, at + 1) * 8 + digitAt(text, at + 2)) * 8 + digitAt(text, at + 3);
  if (octal <= 0xff) {
    scanner.at += 4;
    return byteOrCharacter(octal);
  }
  NUMERIC.lastIndex = at + 1;
  const escape = NUMERIC.exec(text)?.[0];
  if (escape === undefined) throw new Fault(`not a valid escape: \\${letter.trim()}`, at);
  scanner.at = NUMERIC.lastIndex;
  const code = letter <= "7" ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
  if (letter === "u" || letter === "U") {
    if (code > 0x10ffff || isSurrogate(code)) throw new Fault(`\\${escape} is not a Unicode character`, at);
    return String.fromCodePoint(code);
  }
  if (code > 0xff) throw new Fault(`\\${escape} does not fit in a byte`, at);
  return byteOrCharacter(code);
}

/** NaN for what is no octal digit. */
function digitAt(text: string, at: number): number {
  const digit = text.charCodeAt(at) - 0x30;
  return digit >= 0 && digit <= 7 ? digit : NaN;
}

function byteOrCharacter(byte: number): string | number {
  return byte > 0x7f ? byte : String.fromCharCode(byte);
}

class ByteList {
  #bytes = new Uint8Array(64);
  #size = 0;

  /** Adds text as UTF-8, and then one byte. */
  add(text: string, byte: number): void {
    this.#addText(text);
    this.#bytes[this.#size++] = byte;
  }

  finish(text: string): Uint8Array {
    this.#addText(text);
    return this.#bytes.slice(0, this.#size);
  }

  /** Leaves room for one more byte. */
  #addText(text: string): void {
    const room = this.#size + text.length * 3 + 1;
    if (room > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(room, this.#bytes.length * 2));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    // Between the escapes of binary data lie a few ASCII characters, too few to be worth a call to the encoder.
    let at = 0;
    while (at < text.length && text.charCodeAt(at) < 0x80) this.#bytes[this.#size++] = text.charCodeAt(at++);
    if (at < text.length) this.#size += encodeUtf8(this.#bytes, this.#size, text.slice(at));
  }
}
