import type { Reader } from "../core/wire.js";
import { decodeEscaped } from "./escaped-text.js";
import { decodeShort, decodeUtf8 } from "./platform.js";
import { fail, readEnd } from "./reader.js";

/** `decodeDoubtful` gets the bytes of a text that may not be UTF-8. */
export function readUtf8(r: Reader, end: number, decodeDoubtful = decodeStrictly): string {
  const stop = readEnd(r, end);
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

/** With `unchecked`, bytes that are not UTF-8 are kept as escapes. */
export function readString(r: Reader, end: number, unchecked?: boolean): string {
  return readUtf8(r, end, unchecked ? decodeEscaped : decodeStrictly);
}

/** A plain `Uint8Array` view of the input, also when that is a Node `Buffer`; or a copy. */
export function readBytes(r: Reader, end: number): Uint8Array {
  const stop = readEnd(r, end);
  const { buf, pos } = r;
  r.pos = stop;
  const view = new Uint8Array(buf.buffer, buf.byteOffset + pos, stop - pos);
  return r.copyBytes ? view.slice() : view;
}
