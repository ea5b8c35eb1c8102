import { native } from "./native.js";
import { fail, readEnd, type Reader } from "./reader.js";

/** Below this many bytes, building the string here is faster than a call into the engine's decoder. */
const SHORT = 13;

const lenient = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true });
const strict = /*@__PURE__*/ new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** With `unchecked`, bytes that are not UTF-8 read as U+FFFD. */
export function readString(r: Reader, end: number, unchecked?: boolean): string {
  const stop = readEnd(r, end);
  const { buf, pos } = r;
  r.pos = stop;
  if (stop - pos < SHORT) {
    let text = "";
    let bits = 0;
    let at = pos;
    for (; at + 4 <= stop; at += 4) {
      const [a, b, c, d] = [buf[at]!, buf[at + 1]!, buf[at + 2]!, buf[at + 3]!];
      bits |= a | b | c | d;
      text += String.fromCharCode(a, b, c, d);
    }
    for (; at < stop; at++) {
      bits |= buf[at]!;
      text += String.fromCharCode(buf[at]!);
    }
    if (bits < 128) return text;
  }
  const text = native.utf8Slice?.call(buf, pos, stop) ?? lenient.decode(buf.subarray(pos, stop));
  // Only a text with U+FFFD in it can have come from bad bytes.
  if (!unchecked && text.includes("\uFFFD")) {
    try {
      strict.decode(buf.subarray(pos, stop));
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
