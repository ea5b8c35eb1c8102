// Whole texts to UTF-8 and back, also where there is no `TextEncoder` or `TextDecoder`.

import { toWellFormed } from "../core/unicode.js";
import { decodeUtf8, encodeUtf8 } from "./platform.js";

/** A lone surrogate is written as U+FFFD. The result owns its memory. */
export function toUtf8(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.slice(0, encodeUtf8(bytes, 0, toWellFormed(text)));
}

/** Bytes that are not UTF-8 read as U+FFFD. A byte-order mark stays. */
export function fromUtf8(bytes: Uint8Array): string {
  return decodeUtf8(bytes, 0, bytes.length);
}
