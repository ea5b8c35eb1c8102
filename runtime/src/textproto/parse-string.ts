import { Fault } from "../text/fault.js";
import { APOSTROPHE, QUOTE, type Scanner } from "./scanner.js";

const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
const LETTERS = "abfnrtv?\\'\"";
const MEANINGS = "\x07\b\f\n\r\t\v?\\'\"";
const NUMERIC = /[0-7]{1,3}|[xX][\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

/** Text, and between it the bytes above 127 that escapes gave: those are no characters until they are decoded. */
type Literal = string | (string | number)[];

const encoder = /*@__PURE__*/ new TextEncoder();
const strict = /*@__PURE__*/ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenient = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true });

export function atString(scanner: Scanner): boolean {
  const code = scanner.peek();
  return code === QUOTE || code === APOSTROPHE;
}

export function readString(scanner: Scanner, checked: boolean): string {
  const start = scanner.next();
  const literal = readLiteral(scanner);
  if (typeof literal === "string") return literal;
  try {
    return (checked ? strict : lenient).decode(toBytes(literal));
  } catch {
    throw new Fault("the escapes in this string are not valid UTF-8", start);
  }
}

export function readBytes(scanner: Scanner): Uint8Array {
  const literal = readLiteral(scanner);
  return typeof literal === "string" ? encoder.encode(literal) : toBytes(literal);
}

/** Reads a run of quoted strings, which count as one. */
export function readLiteral(scanner: Scanner): Literal {
  if (!atString(scanner)) scanner.unexpected("a string");
  const { text } = scanner;
  let parts: (string | number)[] | undefined;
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
          parts ??= [];
          if (last !== "") parts.push(last);
          parts.push(escaped);
          last = "";
        }
      } else if (code > NEWLINE && code < 0xd800) at++;
      else at += rareCharacter(text, at, start);
    }
    last += text.slice(from, at);
    scanner.at = at + 1;
  } while (atString(scanner));
  parts?.push(last);
  return parts ?? last;
}

/** Checks a character that may not be allowed in the string that begins at `start`, and gives its length. */
function rareCharacter(text: string, at: number, start: number): number {
  const code = text.codePointAt(at);
  if (code === undefined || code === NEWLINE) throw new Fault("this string is not closed on its line", start);
  if (code === 0) throw new Fault("a string cannot hold U+0000 as it is; write \\0", at);
  if (isSurrogate(code)) throw new Fault("a string cannot hold a lone surrogate", at);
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
  return code > 0x7f ? code : String.fromCharCode(code);
}

function toBytes(parts: readonly (string | number)[]): Uint8Array {
  let room = 0;
  for (const part of parts) room += typeof part === "number" ? 1 : part.length * 3;
  const bytes = new Uint8Array(room);
  let size = 0;
  for (const part of parts) {
    if (typeof part === "number") bytes[size++] = part;
    else size += encoder.encodeInto(part, bytes.subarray(size)).written;
  }
  return bytes.slice(0, size);
}
