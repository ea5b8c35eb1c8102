// Each of these reads the value from `r.pos` to `stop`.

import type { Reader } from "../core/wire.js";
import { decodeEscaped } from "./escaped-text.js";
import { decodeShort, decodeStrictly, decodeUtf8 } from "./platform.js";
import { fail } from "./fail.js";

export function readString(r: Reader, stop: number): string {
  const { buf, pos } = r;
  r.pos = stop;
  const text = decodeShort(r, pos, stop) ?? decodeStrictly(buf, pos, stop);
  return text ?? fail("a string is not valid UTF-8", "invalid_value");
}

/** Bytes that are not UTF-8 are kept as escapes. */
export function readUncheckedString(r: Reader, stop: number): string {
  const { buf, pos } = r;
  r.pos = stop;
  const ascii = decodeShort(r, pos, stop);
  if (ascii !== undefined) return ascii;
  const text = decodeUtf8(buf, pos, stop);
  return text.includes("\uFFFD") ? decodeEscaped(buf.subarray(pos, stop)) : text;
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
