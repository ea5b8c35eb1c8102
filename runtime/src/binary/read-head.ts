// Tags and numbers, a byte at a time.

import { I32, I64, LEN, VARINT } from "../core/wire-types.js";
import type { Reader } from "../core/wire.js";
import { fail, truncated } from "./fail.js";

/** Reads a varint into `r.low` and `r.high`, and gives the first. A `narrow` one must fit 32 bits. */
export function readVarint(r: Reader, narrow?: boolean): number {
  const byte = r.buf[r.pos]!;
  if (byte < 128) {
    r.pos++;
    r.high = 0;
    return (r.low = byte);
  }
  return readLongVarint(r, narrow);
}

/** The error's offset is where the input ends. */
function endOfInput(r: Reader): never {
  r.atBadVarint = true;
  truncated(r.buf.length);
}

function tooLong(r: Reader, bits: number): never {
  r.atBadVarint = true;
  fail(`a varint does not fit ${bits} bits`);
}

function readLongVarint(r: Reader, narrow?: boolean): number {
  const { buf } = r;
  let { pos } = r;
  let low = 0;
  let high = 0;
  let byte = 128;
  for (let shift = 0; shift < 32 && byte > 127; shift += 7) {
    byte = buf[pos++] ?? endOfInput(r);
    low |= (byte & 127) << shift;
  }
  // The fifth byte has four bits of the low half and three of the high.
  if (byte > 15 && pos - r.pos === 5) {
    if (narrow) tooLong(r, 32);
    high = (byte & 127) >> 4;
    for (let shift = 3; byte > 127; shift += 7) {
      if (shift > 31) tooLong(r, 64);
      byte = buf[pos++] ?? endOfInput(r);
      high |= (byte & 127) << shift;
    }
  }
  r.pos = pos;
  r.high = high;
  return (r.low = low);
}

function bitsAt(buf: Uint8Array, pos: number): number {
  return buf[pos]! | (buf[pos + 1]! << 8) | (buf[pos + 2]! << 16) | (buf[pos + 3]! << 24);
}

/** Reads four or eight bytes into `r.low` and `r.high`, and gives the first. */
export function readFixed(r: Reader, width: number): number {
  const { buf, pos } = r;
  r.pos = pos + width;
  r.high = width === 8 ? bitsAt(buf, pos + 4) : 0;
  return (r.low = bitsAt(buf, pos));
}

/** Reads a tag or a length: a varint that must fit 32 bits. */
export function readTag(r: Reader): number {
  return readVarint(r, true) >>> 0;
}

/**
 * Reads the head of the field at `start`: its tag, which it gives, and the number after that, which is the field's value
 * or its length. Generated code reads a short head itself, and calls this for any other.
 */
export function readHead(r: Reader, start: number): number {
  r.pos = start;
  const tag = readTag(r);
  const wireType = tag & 7;
  if (wireType === LEN || (wireType === VARINT && tag !== 0)) readVarint(r, wireType === LEN);
  else if (wireType === I32 || wireType === I64) readFixed(r, wireType === I64 ? 8 : 4);
  return tag;
}
