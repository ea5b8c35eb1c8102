// The primitives of web.ts, on Node's `Buffer` routines where those exist: they work on any `Uint8Array`, and cost
// less to call. The `browser` field of package.json puts web.ts in this file's place, so a bundle has none of this.
import type { Reader } from "./reader.js";
import * as web from "./web.js";

interface NodeBuffer {
  allocUnsafe(size: number): Uint8Array<ArrayBuffer>;
  readonly prototype: {
    latin1Slice(this: Uint8Array, start: number, end: number): string;
    utf8Slice(this: Uint8Array, start: number, end: number): string;
    utf8Write(this: Uint8Array, text: string, start: number, room: number): number;
  };
}

/** A polyfill of `Buffer` lacks the routines, and is left alone. */
const node = /*@__PURE__*/ (() => {
  const found = (globalThis as { Buffer?: Partial<NodeBuffer> }).Buffer;
  return found?.prototype?.utf8Slice && (found as NodeBuffer);
})();

/** How much input one call turns into text. A string that is cut from it may keep this much alive. */
const WINDOW = 512;

export function decodeUtf8(r: Reader, start: number, stop: number): string {
  if (!node) return web.decodeUtf8(r, start, stop);
  const { buf } = r;
  // The call costs more than the copying, so short ASCII strings that lie close together share one.
  if (stop - start < 64) {
    let bits = 0;
    for (let at = start; at < stop; at++) bits |= buf[at]!;
    if (bits < 128) {
      if (stop > r.textAt + r.text.length) {
        r.text = node.prototype.latin1Slice.call(buf, (r.textAt = start), Math.min(start + WINDOW, buf.length));
      }
      return r.text.substring(start - r.textAt, stop - r.textAt);
    }
  }
  return node.prototype.utf8Slice.call(buf, start, stop);
}

export function decodeStart(buf: Uint8Array, size: number): string {
  return node ? node.prototype.utf8Slice.call(buf, 0, size) : web.decodeStart(buf, size);
}

export function encodeUtf8(buf: Uint8Array, start: number, text: string): number {
  return node ? node.prototype.utf8Write.call(buf, text, start, text.length * 3) : web.encodeUtf8(buf, start, text);
}

/**
 * Up to 64 bytes live on V8's heap. Beyond, a buffer of its own costs more than writing a small message does, so the
 * copy goes into Node's pool, which no transfer can detach.
 */
export function copyFrom(buf: Uint8Array, start: number): Uint8Array<ArrayBuffer> {
  const size = buf.length - start;
  if (size <= 64 || !node) return web.copyFrom(buf, start);
  const pooled = node.allocUnsafe(size);
  pooled.set(buf.subarray(start));
  return new Uint8Array(pooled.buffer, pooled.byteOffset, size);
}
