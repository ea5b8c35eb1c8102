import { isBytes } from "../scalars.js";
import { native } from "./native.js";
import { putTag, putVarint, reject, reserve, type Writer } from "./writer.js";

/** Below this many characters, a loop is faster than a call into the engine's encoder. */
const SHORT = 40;

const encoder = /*@__PURE__*/ new TextEncoder();

export function writeString(w: Writer, tag: number, value: unknown): void {
  if (typeof value !== "string") reject("string", value);
  const { length } = value;
  reserve(w, length * 3);
  const { buf, pos } = w;
  let start = pos - length;
  let index = 0;
  if (length < SHORT) {
    for (let code; index < length && (code = value.charCodeAt(index)) < 128; index++) buf[start + index] = code;
  }
  if (index < length) {
    // UTF-8 cannot hold half of a surrogate pair, and the encoder would replace it silently.
    if (!value.isWellFormed()) reject("string", value);
    const from = pos - length * 3;
    const size =
      native.utf8Write?.call(buf, value, from, length * 3) ?? encoder.encodeInto(value, buf.subarray(from)).written;
    buf.copyWithin((start = pos - size), from, from + size);
  }
  putTag(w, putVarint(buf, start, pos - start), tag);
}

function writeRaw(w: Writer, bytes: Uint8Array): void {
  reserve(w, bytes.length);
  w.buf.set(bytes, (w.pos -= bytes.length));
}

/** Whether a `bytes` field without presence is written. What is not bytes passes, for `writeBytes` to refuse. */
export function hasBytes(value: unknown): boolean {
  return !isBytes(value) || value.length > 0;
}

export function writeBytes(w: Writer, tag: number, value: unknown): void {
  if (!isBytes(value)) reject("bytes", value);
  writeRaw(w, value);
  putTag(w, putVarint(w.buf, w.pos, value.length), tag);
}

export function writeUnknown(w: Writer, bytes: Uint8Array): void {
  if (!w.discardUnknown) writeRaw(w, isBytes(bytes) ? bytes : reject("bytes", bytes));
}
