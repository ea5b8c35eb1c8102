// The primitives that depend on the platform, from standard parts alone. Node has faster ones in platform.ts.
import type { Reader } from "../core/wire.js";

const decoder = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = /*@__PURE__*/ new TextEncoder();

/** Below this many characters, copying ASCII in a loop is faster than a call to `encodeUtf8`. */
export const SHORT_TEXT = 256;

/** For each length, an array to pass to `fromCharCode`, which makes a flat string in one call. */
const codesByLength: number[][] = [];

/** The text, if it is ASCII and so short that a loop is faster than a call into the engine's decoder. */
export function decodeShort({ buf }: Reader, start: number, stop: number): string | undefined {
  if (stop - start > 63) return undefined;
  const codes = (codesByLength[stop - start] ??= []);
  let bits = 0;
  for (let at = start; at < stop; at++) bits |= codes[at - start] = buf[at]!;
  return bits < 128 ? String.fromCharCode(...codes) : undefined;
}

/** Bytes that are not UTF-8 read as U+FFFD. */
export function decodeUtf8(buf: Uint8Array, start: number, stop: number): string {
  return decoder.decode(buf.subarray(start, stop));
}

/** Gives the size. There must be room for three bytes a character. */
export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  return encoder.encodeInto(text, buf.subarray(start)).written;
}
