// Each of these reads the value from `r.pos` to `stop`.

import type { Reader } from "../core/wire.js";
import { decodeEscaped } from "./escaped-text.js";
import { decodeShort, decodeUtf8 } from "./platform.js";
import { fail } from "./fail.js";

/** `decodeDoubtful` gets the bytes of a text that may not be UTF-8. */
export function readString(r: Reader, stop: number, decodeDoubtful = decodeStrictly): string {
  const { buf, pos } = r;
  r.pos = stop;
  let text = decodeShort(r, pos, stop);
  if (text !== undefined) return text;
  text = decodeUtf8(buf, pos, stop);
  // Only a text with U+FFFD in it can have come from bad bytes.
  return text.includes("\uFFFD") ? decodeDoubtful(buf.subarray(pos, stop)) : text;
}

function decodeStrictly(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    fail("a string is not valid UTF-8", "invalid_value");
  }
}

/** Bytes that are not UTF-8 are kept as escapes. */
export function readUncheckedString(r: Reader, stop: number): string {
  return readString(r, stop, decodeEscaped);
}

/** A plain `Uint8Array` view of the input, also when that is a Node `Buffer`; or a copy. */
export function readBytes(r: Reader, stop: number): Uint8Array {
  const { buf, pos } = r;
  r.pos = stop;
  if (r.buffer === undefined) {
    r.buffer = buf.buffer;
    r.offset = buf.byteOffset;
  }
  const view = new Uint8Array(r.buffer, r.offset + pos, stop - pos);
  return r.copyBytes ? view.slice() : view;
}
