import { EGROUP, I32, I64, LEN, SGROUP, VARINT } from "../core/wire-types.js";
import type { Reader } from "../core/wire.js";
import { fail, truncated } from "./fail.js";
import { readTag, readVarint } from "./read-head.js";
import { beginMessage, checkBounds, endMessage, readEnd } from "./reader.js";
import { putVarint, varintSize } from "./varint.js";

/** A record that is being read. */
export interface Holder {
  $unknown?: Uint8Array | undefined;
}

/** Passes over the value that follows a tag. */
export function skip(r: Reader, tag: number, end: number): void {
  const wireType = tag & 7;
  // The length comes first, as in generated code, which has checked it before it looks at the field's number.
  if (wireType === LEN) r.pos = readEnd(r, end);
  if (tag < 8 || wireType === EGROUP || wireType > I32) {
    checkBounds(r, end);
    fail(`bad tag: field ${tag >>> 3}, wire type ${wireType}`);
  }
  if (wireType === VARINT) readVarint(r);
  else if (wireType === SGROUP) {
    beginMessage(r);
    for (let inner; (inner = r.pos < end ? readTag(r) : truncated(end)) !== tag + 1;) skip(r, inner, end);
    endMessage(r, end);
  } else if (wireType !== LEN) r.pos += wireType === I64 ? 8 : 4;
  checkBounds(r, end);
}

/** Handles a tag that no field has, and gives the end of the message, which the closing tag of a group moves. */
export function readUnknown(r: Reader, tag: number, end: number, record?: Holder): number {
  const start = r.pos;
  if (tag === r.groupEnd && r.depth === r.groupDepth) {
    checkBounds(r, end);
    r.groupEnd = 0;
    return start;
  }
  skip(r, tag, end);
  if (record) keepUnknown(r, record, tag, start);
  return end;
}

/** The same for generated code, which has read too far: the field begins at `start`. */
export function readUnknownAt(r: Reader, start: number, end: number, record?: Holder): number {
  r.pos = start;
  return readUnknown(r, readTag(r), end, record);
}

/** Passes over the field of a map's entry that begins at `start`, and gives its end. */
export function skipField(r: Reader, start: number, end: number): number {
  r.pos = start;
  skip(r, readTag(r), end);
  return r.pos;
}

/** Adds the tag and the bytes from `start` to a record's unknown fields. */
export function keepUnknown(r: Reader, record: Holder, tag: number, start: number): void {
  if (r.discardUnknown) return;
  const old = record.$unknown ?? new Uint8Array();
  const at = old.length + varintSize(tag);
  const size = at + r.pos - start;
  // Doubling the buffer behind the view keeps many unknown fields linear. Up to 64 bytes, a new array costs less.
  const fits = size > 64 && size <= old.buffer.byteLength;
  let all: Uint8Array = new Uint8Array(fits ? 0 : size > 64 ? size + at : size);
  if (!fits) all.set(old);
  if (size > 64) all = new Uint8Array((fits ? old : all).buffer, 0, size);
  putVarint(all, at, tag);
  all.set(r.buf.subarray(start, r.pos), at);
  record.$unknown = all;
}

/** Adds the whole field that was just read, from its tag at `start`, to a record's unknown fields. */
export function keepField(r: Reader, record: Holder, start: number, stop: number): void {
  r.pos = start;
  readUnknown(r, readTag(r), stop, record);
}
