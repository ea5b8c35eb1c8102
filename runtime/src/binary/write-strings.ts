import { emptyBytes } from "../core/empty.js";
import { isBytes, isEscapedText } from "../core/scalars.js";
import { isWellFormed } from "../core/unicode.js";
import type { Writer } from "../core/wire.js";
import { bytesOfEscaped } from "./escaped-text.js";
import { SHORT_TEXT, encodeUtf8, putAscii } from "./platform.js";
import { reject, reserve, writeLength } from "./writer.js";

/** `writeBroken` gets a text that has a lone surrogate. */
export function writeString(w: Writer, tag: number, value: unknown, writeBroken?: typeof writeEscaped): void {
  if (typeof value !== "string") reject("string", value);
  const { length } = value;
  reserve(w, length * 3);
  const { buf, pos } = w;
  let size = length;
  if (!(length < SHORT_TEXT ? copyAscii(w.view, pos - length, value) : putAscii(w, value))) {
    // UTF-8 cannot hold half of a surrogate pair, and the encoder would replace it silently.
    if (!isWellFormed(value)) return writeBroken ? writeBroken(w, tag, value) : reject("string", value);
    const from = pos - length * 3;
    size = encodeUtf8(buf, from, value);
    buf.copyWithin(pos - size, from, from + size);
  }
  w.pos = pos - size;
  writeLength(w, tag, size);
}

/** Copies a text's code units, four to a store, and says whether they were all ASCII. */
function copyAscii(view: DataView, start: number, text: string): boolean {
  const { length } = text;
  let bits = 0;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    bits |= a | b | c | d;
    view.setInt32(start + index, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    bits |= code;
    view.setUint8(start + index, code);
  }
  return bits < 128;
}

/** A string that may hold escaped bytes. Code of the first release writes every string here, so `genPb` checks the field. */
export function writeUncheckedString(w: Writer, tag: number, value: unknown): void {
  writeString(w, tag, value, writeEscaped);
}

function writeEscaped(w: Writer, tag: number, text: string): void {
  if (!isEscapedText(text)) reject("string", text);
  w.escaped = true;
  writeBytes(w, tag, bytesOfEscaped(text));
}

function writeRaw(w: Writer, bytes: unknown): number {
  if (!isBytes(bytes)) reject("bytes", bytes);
  reserve(w, bytes.length);
  w.buf.set(bytes, (w.pos -= bytes.length));
  return bytes.length;
}

/** Whether a `bytes` field without presence is written. What is not bytes passes, for `writeBytes` to refuse. */
export function hasBytes(value: unknown): boolean {
  return value !== emptyBytes && (!isBytes(value) || value.length > 0);
}

export function writeBytes(w: Writer, tag: number, value: unknown): void {
  writeLength(w, tag, writeRaw(w, value));
}

export function writeUnknown(w: Writer, bytes: Uint8Array): void {
  if (!w.discardUnknown) writeRaw(w, bytes);
}
