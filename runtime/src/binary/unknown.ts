import { EGROUP, I32, I64, LEN, SGROUP, VARINT } from "../core/wire-types.js";
import type { Reader } from "../core/wire.js";
import { readInt32 } from "./read-numbers.js";
import { beginMessage, checkBounds, endMessage, fail, readEnd, readTag, truncated } from "./reader.js";
import { putVarint, varintSize } from "./writer.js";

/** A record that is being read. */
export interface Holder {
  $unknown?: Uint8Array | undefined;
}

/** Passes over the value that follows a tag. */
export function skip(r: Reader, tag: number, end: number): void {
  const wireType = tag & 7;
  if (tag < 8 || wireType === EGROUP || wireType > I32) fail(`bad tag: field ${tag >>> 3}, wire type ${wireType}`);
  if (wireType === VARINT) readInt32(r);
  else if (wireType === LEN) r.pos = readEnd(r, end);
  else if (wireType === SGROUP) {
    beginMessage(r);
    for (let inner; (inner = r.pos < end ? readTag(r) : truncated()) !== tag + 1;) skip(r, inner, end);
    endMessage(r, end);
  } else r.pos += wireType === I64 ? 8 : 4;
  checkBounds(r, end);
}

/** Handles a tag that no field has, and gives the end of the message, which the closing tag of a group moves. */
export function readUnknown(r: Reader, tag: number, end: number, record?: Holder): number {
  const start = r.pos;
  if (r.endsGroup?.(tag, end)) return start;
  skip(r, tag, end);
  if (record) keepUnknown(r, record, tag, start);
  return end;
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
