// A proto2 string may hold any bytes. Each one that is not part of a UTF-8 character is held as the lone surrogate
// U+DC00 plus its value, like Python's `surrogateescape`, so that it is written back as it came.

import { decodeUtf8, encodeUtf8 } from "./platform.js";

const ESCAPE_BASE = 0xdc00;
/** The least code point that takes so many bytes. A smaller one is an overlong form, and no character. */
const LEAST = [0, 0, 0x80, 0x800, 0x10000];

export function decodeEscaped(bytes: Uint8Array): string {
  let text = "";
  const codes: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const size = Math.clz32(~lead << 24);
    let code = lead & (0x7f >> size);
    let read = 1;
    for (; read < size && bytes[at + read]! >> 6 === 2; read++) code = (code << 6) | (bytes[at + read]! & 63);
    const whole = size > 1 && read === size && code >= LEAST[size]! && code <= 0x10ffff && code >> 11 !== 0x1b;
    codes.push(whole || lead < 0x80 ? code : ESCAPE_BASE + lead);
    at += whole ? size : 1;
    // A call takes only so many arguments.
    if (codes.length === 4096) text += String.fromCodePoint(...codes.splice(0));
  }
  return text + String.fromCodePoint(...codes);
}

export function encodeEscaped(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  let from = 0;
  for (const { index } of text.matchAll(/[\udc80-\udcff]/gu)) {
    if (index > from) size += encodeUtf8(bytes, size, text.slice(from, index));
    bytes[size++] = text.charCodeAt(index) - ESCAPE_BASE;
    from = index + 1;
  }
  return bytes.subarray(0, from === text.length ? size : size + encodeUtf8(bytes, size, text.slice(from)));
}

/** The text as a decoder shows those bytes, with U+FFFD for each bad sequence. */
export function replaceEscaped(text: string): string {
  const bytes = encodeEscaped(text);
  return decodeUtf8(bytes, 0, bytes.length);
}
