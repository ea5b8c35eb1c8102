// The primitives of web.ts, on Node's `Buffer` routines where those exist: they work on any `Uint8Array`, and cost
// less to call. The `browser` field of package.json puts web.ts in this file's place, so a bundle has none of this.
import * as web from "./web.js";
import { LARGEST_SPARE } from "../core/limits.js";
import type { Reader, Writer } from "../core/wire.js";
import { isLittleEndian } from "./scratch.js";
import { strictUtf8 } from "./strict-utf8.js";
import { toUtf16 } from "./utf16.js";
import { isAscii } from "./words.js";

export { attachWords, readHead, releaseWords } from "./words.js";

interface NodeBuffer {
  readonly prototype: {
    latin1Slice(this: Uint8Array, start: number, end: number): string;
    ucs2Slice(this: Uint8Array, start: number, end: number): string;
    utf8Slice(this: Uint8Array, start: number, end: number): string;
    utf8Write(this: Uint8Array, text: string, start: number, room: number): number;
  };
}

/** A polyfill of `Buffer` lacks the routines, and is left alone. */
const node = /*@__PURE__*/ (() => {
  const found = (globalThis as { Buffer?: Partial<NodeBuffer> }).Buffer;
  return found?.prototype?.utf8Slice && (found as NodeBuffer);
})();

export const SHORT_TEXT: number = /*@__PURE__*/ (() => (node ? 40 : web.SHORT_TEXT))();

/** How much input one call turns into text. A string that is cut from it may keep this much alive. */
const WINDOW = 1024;
const LONGEST_CUT = 255;

/** Before version 22, Node decodes what is not ASCII several times slower than `toUtf16` does. `ucs2Slice` is little-endian. */
const units = /*@__PURE__*/ (() => {
  const version = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node;
  return new Uint16Array(parseInt(version ?? "") < 22 && isLittleEndian() ? 8192 : 0);
})();
const unitBytes = /*@__PURE__*/ (() => new Uint8Array(units.buffer))();

/** The call costs more than the copying, so short strings that lie close together share one. */
export function decodeShort(r: Reader, start: number, stop: number): string | undefined {
  if (!node) return web.decodeShort(r, start, stop);
  if (stop - start > LONGEST_CUT || !isAscii(r, start, stop)) return undefined;
  if (stop > r.textAt + r.text.length) {
    r.text = node.prototype.latin1Slice.call(r.buf, (r.textAt = start), Math.min(start + WINDOW, r.buf.length));
  }
  return r.text.substring(start - r.textAt, stop - r.textAt);
}

/** Samples the first 12 bytes: a string that starts with non-ASCII text usually goes on that way. */
function startsWithAscii(buf: Uint8Array, start: number, stop: number): boolean {
  let bits = 0;
  for (let at = Math.min(start + 12, stop) - 1; at >= start; at--) bits |= buf[at]!;
  return bits < 128;
}

export function decodeUtf8(buf: Uint8Array, start: number, stop: number): string {
  if (!node) return web.decodeUtf8(buf, start, stop);
  if (stop - start <= units.length && !startsWithAscii(buf, start, stop)) {
    const count = toUtf16(buf, start, stop, units);
    if (count >= 0) return node.prototype.ucs2Slice.call(unitBytes, 0, count * 2);
  }
  return node.prototype.utf8Slice.call(buf, start, stop);
}

export function decodeStrictly(buf: Uint8Array, start: number, stop: number): string | undefined {
  const text = node && decodeUtf8(buf, start, stop);
  // Only a text with U+FFFD in it can have come from bad bytes.
  return text === undefined || text.includes("\uFFFD") ? strictUtf8(buf.subarray(start, stop)) : text;
}

export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  return node ? node.prototype.utf8Write.call(buf, text, start, text.length * 3) : web.encodeUtf8(buf, start, text);
}

/** How many more texts are taken not to be ASCII, since one was not. A wrong guess costs a second encoding. */
let doubts = 0;

export function putAscii({ buf, view, pos }: Writer, text: string): boolean {
  if (!node || pos + 4 > buf.length) return false;
  if (doubts > 0) {
    doubts--;
    return false;
  }
  // With room for one more character, any other text writes more than its length. What that overwrites is put back.
  const following = view.getInt32(pos);
  if (node.prototype.utf8Write.call(buf, text, pos - text.length, text.length + 4) === text.length) return true;
  view.setInt32(pos, following);
  doubts = 8;
  return false;
}

/** The last large buffer, until the collector wants it. Growing a new one takes a fifth of a large message's time. */
let large: WeakRef<Uint8Array<ArrayBuffer>> | undefined;

export function allocate(size: number): Uint8Array<ArrayBuffer> {
  const kept = size > LARGEST_SPARE ? large?.deref() : undefined;
  if (kept === undefined || kept.length < size) return new Uint8Array(size);
  large = undefined;
  return kept;
}

export function recycle(buf: Uint8Array<ArrayBuffer>): void {
  if (node) large = new WeakRef(buf);
}
