// The primitives of web.ts, on Node's `Buffer` routines where those exist: they work on any `Uint8Array`, and cost
// less to call. The `browser` field of package.json puts web.ts in this file's place, so a bundle has none of this.
import * as web from "./web.js";
import type { Reader } from "../core/wire.js";
import { HIGH } from "./scratch.js";
import { toUtf16 } from "./utf16.js";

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

export const SHORT_TEXT: number = /*@__PURE__*/ (() => (node ? 32 : web.SHORT_TEXT))();

/** How much input one call turns into text. A string that is cut from it may keep this much alive. */
const WINDOW = 512;

/** Before version 22, Node decodes what is not ASCII several times slower than `toUtf16` does. `ucs2Slice` is little-endian. */
const units = /*@__PURE__*/ (() => {
  const version = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node;
  return new Uint16Array(parseInt(version ?? "") < 22 && HIGH === 1 ? 8192 : 0);
})();
const unitBytes = /*@__PURE__*/ (() => new Uint8Array(units.buffer))();

/** The call costs more than the copying, so short strings that lie close together share one. */
export function decodeShort(r: Reader, start: number, stop: number): string | undefined {
  if (!node) return web.decodeShort(r, start, stop);
  if (stop - start > 63 || !isAscii(r.buf, start, stop)) return undefined;
  if (stop > r.textAt + r.text.length) {
    r.text = node.prototype.latin1Slice.call(r.buf, (r.textAt = start), Math.min(start + WINDOW, r.buf.length));
  }
  return r.text.substring(start - r.textAt, stop - r.textAt);
}

function isAscii(buf: Uint8Array, start: number, stop: number): boolean {
  let bits = 0;
  for (let at = start; at < stop; at++) bits |= buf[at]!;
  return bits < 128;
}

export function decodeUtf8(buf: Uint8Array, start: number, stop: number): string {
  if (!node) return web.decodeUtf8(buf, start, stop);
  // Sample the first 12 bytes: a string that starts with non-ASCII text usually goes on that way.
  if (stop - start <= units.length && !isAscii(buf, start, Math.min(start + 12, stop))) {
    const count = toUtf16(buf, start, stop, units);
    if (count >= 0) return node.prototype.ucs2Slice.call(unitBytes, 0, count * 2);
  }
  return node.prototype.utf8Slice.call(buf, start, stop);
}

export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  return node ? node.prototype.utf8Write.call(buf, text, start, text.length * 3) : web.encodeUtf8(buf, start, text);
}
