import { emptyBytes } from "../empty.js";
import { readInt32 } from "./read-numbers.js";
import { close, fail, finish, open, readEnd, readTag, truncated, type Reader } from "./reader.js";

/** A record that is being read. */
export interface Holder {
  $unknown?: Uint8Array | undefined;
}

/** Up to this size, V8 keeps a typed array on its own heap, where it is cheap to make. */
const SMALL = 64;

/** Passes over the value that follows a tag. */
export function skip(r: Reader, tag: number, end: number): void {
  const wireType = tag & 7;
  if (tag < 8 || wireType === 4 || wireType > 5) fail(`bad tag: field ${tag >>> 3}, wire type ${wireType}`);
  if (wireType === 0) readInt32(r);
  else if (wireType === 2) r.pos = readEnd(r, end);
  else if (wireType === 3) {
    open(r);
    for (let inner; (inner = r.pos < end ? readTag(r) : truncated()) !== tag + 1;) skip(r, inner, end);
    close(r, end);
  } else r.pos += wireType === 1 ? 8 : 4;
  finish(r, end);
}

/** Handles a tag that no field has, and gives the end of the message, which the closing tag of a group moves. */
export function readUnknown(r: Reader, tag: number, end: number, record?: Holder): number {
  if (tag === r.groupEnd && tag > 0 && r.depth === r.groupDepth) {
    finish(r, end);
    r.groupEnd = 0;
    return r.pos;
  }
  const start = r.pos;
  skip(r, tag, end);
  if (record) keepUnknown(r, record, tag, start);
  return end;
}

/** Adds the tag and the bytes from `start` to a record's unknown fields. */
export function keepUnknown(r: Reader, record: Holder, tag: number, start: number): void {
  if (r.discardUnknown) return;
  const old = record.$unknown ?? emptyBytes;
  let at = old.length;
  const size = at + Math.ceil((32 - Math.clz32(tag)) / 7) + r.pos - start;
  // Doubling the buffer behind the view keeps many unknown fields linear.
  const fits = at > SMALL && size <= old.buffer.byteLength;
  const all =
    size > SMALL ? new Uint8Array(fits ? old.buffer : new ArrayBuffer(size + at), 0, size) : new Uint8Array(size);
  if (!fits) all.set(old);
  for (; tag > 127; tag >>>= 7) all[at++] = tag | 128;
  all[at++] = tag;
  all.set(r.buf.subarray(start, r.pos), at);
  record.$unknown = all;
}
