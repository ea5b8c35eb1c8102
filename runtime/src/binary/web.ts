// The primitives that depend on the platform, in little code and from standard parts. platform.ts has faster ones.
import type { Reader, Writer } from "../core/wire.js";

export { readHead } from "./read-head.js";

const decoder = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true });
const strictDecoder = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
const encoder = /*@__PURE__*/ new TextEncoder();

/** Below this many characters, copying ASCII in a loop is faster than a call to `encodeUtf8`. */
export const SHORT_TEXT = 256;

/** For each length, an array to pass to `fromCharCode`, which makes a flat string in one call. */
const codesByLength: number[][] = [];

export function attachWords(_: Reader): void {}

export function releaseWords(_: Reader): void {}

/** Writes a text that is likely ASCII just before `w.pos`, if the platform has a quick way, and says whether it was. */
export function putAscii(_: Writer, _text: string): boolean {
  return false;
}

/** The text, if it is ASCII and so short that a loop is faster than a call into the engine's decoder. */
export function decodeShort({ buf }: Reader, start: number, stop: number): string | undefined {
  if (stop - start > 63) return undefined;
  const codes = (codesByLength[stop - start] ??= []);
  let bits = 0;
  for (let at = start; at < stop; at++) bits |= codes[at - start] = buf[at]!;
  // A spread would go through the array's iterator.
  return bits < 128 ? String.fromCharCode.apply(null, codes) : undefined;
}

/** Bytes that are not UTF-8 read as U+FFFD. */
export function decodeUtf8(buf: Uint8Array, start: number, stop: number): string {
  return decoder.decode(buf.subarray(start, stop));
}

/** Gives `undefined` for bytes that are not UTF-8. That case is slow. */
export function decodeStrictly(buf: Uint8Array, start: number, stop: number): string | undefined {
  try {
    return strictDecoder.decode(buf.subarray(start, stop));
  } catch (error) {
    // Any other error is the engine's, at its longest string.
    if ((error as Error).name === "TypeError") return undefined;
    throw error;
  }
}

/** Gives the size. There must be room for three bytes a character. */
export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  return encoder.encodeInto(text, buf.subarray(start)).written;
}

/** A writer's buffer of at least this size. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(size);
}

/** Takes a buffer that is too large to hold on to. */
export function recycle(_: Uint8Array<ArrayBuffer>): void {}
