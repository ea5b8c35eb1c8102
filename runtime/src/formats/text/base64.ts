import { fromUtf8 } from "../../binary/utf8.js";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PAD = 0x3d;

/** From this many bytes on, a call into the engine costs less than a loop of ours. */
const LONG = 96;

/** The little of Node's `Buffer` that is used where it exists. */
interface BufferClass {
  from(
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ): { toString(encoding: "base64"): string; write(text: string, encoding: "base64"): number };
  byteLength(text: string): number;
}

function nodeBuffer(): BufferClass | undefined {
  return (globalThis as { Buffer?: BufferClass }).Buffer;
}

const codes = /*@__PURE__*/ Uint8Array.from(ALPHABET, (letter) => letter.charCodeAt(0));

/** The six bits of each letter of either alphabet; -1 for any other ASCII character. */
const sextets = /*@__PURE__*/ Int8Array.from({ length: 128 }, (_, code) => {
  const letter = String.fromCharCode(code);
  return ALPHABET.indexOf(letter === "-" ? "+" : letter === "_" ? "/" : letter);
});

/** Standard Base64, with padding. */
export function toBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  if (length >= LONG) {
    const native =
      (bytes as { toBase64?: () => string }).toBase64?.() ??
      nodeBuffer()?.from(bytes.buffer, bytes.byteOffset, length).toString("base64");
    if (native !== undefined) return native;
  }
  const size = Math.ceil(length / 3) * 4;
  const out = length < LONG ? new Array<number>(size) : new Uint8Array(size);
  for (let from = 0, to = 0; from < length; from += 3, to += 4) {
    const left = length - from;
    const bits = (bytes[from]! << 16) | (left > 1 ? bytes[from + 1]! << 8 : 0) | (left > 2 ? bytes[from + 2]! : 0);
    out[to] = codes[bits >> 18]!;
    out[to + 1] = codes[(bits >> 12) & 63]!;
    out[to + 2] = left > 1 ? codes[(bits >> 6) & 63]! : PAD;
    out[to + 3] = left > 2 ? codes[bits & 63]! : PAD;
  }
  return Array.isArray(out) ? String.fromCharCode(...out) : fromUtf8(out);
}

/** Reads standard or URL-safe Base64, with or without padding. Anything else, white space too, gives `undefined`. */
export function fromBase64(text: string): Uint8Array | undefined {
  let { length } = text;
  if (length > 0 && length % 4 === 0 && text.charCodeAt(length - 1) === PAD) {
    length -= text.charCodeAt(length - 2) === PAD ? 2 : 1;
  }
  if (length % 4 === 1) return undefined;
  const size = Math.floor((length * 3) / 4);
  const out = new Uint8Array(size);
  const buffer = size < LONG ? undefined : nodeBuffer();
  if (buffer !== undefined) {
    // Node skips a bad ASCII character, which shows in the count, and misreads any other.
    const ascii = buffer.byteLength(text) === text.length;
    return ascii && buffer.from(out.buffer, 0, size).write(text, "base64") === size ? out : undefined;
  }
  for (let from = 0, to = 0; from < length; from += 4, to += 3) {
    const left = length - from;
    const bits =
      (sextetAt(text, from) << 18) |
      (sextetAt(text, from + 1) << 12) |
      (left > 2 ? sextetAt(text, from + 2) << 6 : 0) |
      (left > 3 ? sextetAt(text, from + 3) : 0);
    if (bits < 0) return undefined;
    out[to] = bits >> 16;
    if (left > 2) out[to + 1] = bits >> 8;
    if (left > 3) out[to + 2] = bits;
  }
  return out;
}

function sextetAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code < 128 ? sextets[code]! : -1;
}
