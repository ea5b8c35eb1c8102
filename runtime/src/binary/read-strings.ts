import type { Reader } from "../core/wire.js";
import { decodeShort, decodeUtf8 } from "./platform.js";
import { fail, readEnd } from "./reader.js";

/** With `unchecked`, bytes that are not UTF-8 read as U+FFFD. */
export function readString(r: Reader, end: number, unchecked?: boolean): string {
  const stop = readEnd(r, end);
  const { buf, pos } = r;
  r.pos = stop;
  let text = decodeShort(r, pos, stop);
  if (text !== undefined) return text;
  text = decodeUtf8(buf, pos, stop);
  // Only a text with U+FFFD in it can have come from bad bytes.
  if (!unchecked && text.includes("\uFFFD")) {
    try {
      new TextDecoder("utf-8", { fatal: true }).decode(buf.subarray(pos, stop));
    } catch {
      fail("a string is not valid UTF-8");
    }
  }
  return text;
}

/** A plain `Uint8Array` view of the input, also when that is a Node `Buffer`. */
export function readBytes(r: Reader, end: number): Uint8Array {
  const stop = readEnd(r, end);
  const { buf, pos } = r;
  r.pos = stop;
  return new Uint8Array(buf.buffer, buf.byteOffset + pos, stop - pos);
}
