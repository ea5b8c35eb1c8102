// The primitives that depend on the platform, in little code and from standard parts. platform.ts has faster ones.
import { isWellFormed } from "../core/unicode.js";
import type { Reader, Writer } from "../core/wire.js";
import { decodeEscaped, encodeEscaped } from "./escaped-text.js";

export { readHead } from "./read-head.js";

/* eslint-disable no-restricted-globals -- this file asks whether the engine has them */
export type Decoder = InstanceType<typeof TextDecoder>;

// Each is made at its first use, and is `false` where the engine has none: Hermes, or Jest with jsdom.
let decoder: Decoder | false | undefined;
let encoder: Partial<InstanceType<typeof TextEncoder>> | false | undefined;

/** A polyfill that does not take these options cannot be trusted with bad bytes, and counts as none. */
export function createDecoder(fatal: boolean): Decoder | false {
  try {
    const created = new TextDecoder("utf-8", { fatal, ignoreBOM: true });
    return created.ignoreBOM && created;
  } catch {
    return false;
  }
}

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
  const bytes = buf.subarray(start, stop);
  decoder ??= createDecoder(false);
  return decoder ? decoder.decode(bytes) : decodeEscaped(bytes, true);
}

/** Gives `undefined` for bytes that are not UTF-8. */
export function decodeStrictly(buf: Uint8Array, start: number, stop: number): string | undefined {
  const text = decodeUtf8(buf, start, stop);
  // Only a text with U+FFFD in it can have come from bad bytes.
  return !text.includes("\uFFFD") || isWellFormed(decodeEscaped(buf.subarray(start, stop))) ? text : undefined;
}

/** Gives the size. There must be room for three bytes a character, and no lone surrogate. */
export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  encoder ??= typeof TextEncoder === "function" && new TextEncoder();
  // Some polyfills have only `encode`.
  if (!encoder || !encoder.encodeInto) return encodeEscaped(buf, start, text);
  return encoder.encodeInto(text, buf.subarray(start)).written;
}

/** A writer's buffer of at least this size. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(size);
}

/** Takes a buffer that is too large to hold on to. */
export function recycle(_: Uint8Array<ArrayBuffer>): void {}
