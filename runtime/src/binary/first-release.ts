import type { Reader } from "../core/wire.js";
import { fail, readRest, readTag, truncated } from "./reader.js";
import { HIGH, LOW, floats, halves, signed, unsigned } from "./scratch.js";

/** Reads a varint into `halves`. */
function readVarint(r: Reader): void {
  const { buf } = r;
  let { pos } = r;
  let low = 0;
  let high = 0;
  let byte = 128;
  for (let shift = 0; shift < 32 && byte > 127; shift += 7) {
    byte = buf[pos++] ?? truncated();
    low |= (byte & 127) << shift;
  }
  // The fifth byte has four bits of the low half and three of the high.
  if (pos - r.pos === 5) high = (byte & 127) >> 4;
  for (let shift = 3; byte > 127; shift += 7) {
    if (shift > 31) fail("a varint does not fit 64 bits");
    byte = buf[pos++] ?? truncated();
    high |= (byte & 127) << shift;
  }
  r.pos = pos;
  halves[LOW] = low;
  halves[HIGH] = high;
}

/** Keeps the low 32 bits of a longer varint, as Protobuf demands: that is how it writes negative numbers. */
export function readInt32(r: Reader): number {
  const byte = r.buf[r.pos++]!;
  return byte < 128 ? byte : readRest(r, byte);
}

export function readUint32(r: Reader): number {
  return readInt32(r) >>> 0;
}

function unzigzag(value: number): number {
  return (value >>> 1) ^ -(value & 1);
}

export function readSint32(r: Reader): number {
  return unzigzag(readInt32(r));
}

/** Piqi's `uint`. Unlike `uint32`, it refuses a wider number. */
export function readUint(r: Reader): number {
  return readTag(r);
}

/** Piqi's `int`. Unlike `sint32`, it refuses a wider number. */
export function readInt(r: Reader): number {
  return unzigzag(readTag(r));
}

export function readBool(r: Reader): boolean {
  const byte = r.buf[r.pos]!;
  if (byte < 128) {
    r.pos++;
    return byte !== 0;
  }
  readVarint(r);
  return (halves[LOW]! | halves[HIGH]!) !== 0;
}

export function readInt64(r: Reader): bigint {
  readVarint(r);
  return signed[0]!;
}

export function readUint64(r: Reader): bigint {
  readVarint(r);
  return unsigned[0]!;
}

export function readSint64(r: Reader): bigint {
  readVarint(r);
  const low = halves[LOW]!;
  const high = halves[HIGH]!;
  const sign = -(low & 1);
  halves[LOW] = ((low >>> 1) | (high << 31)) ^ sign;
  halves[HIGH] = (high >>> 1) ^ sign;
  return signed[0]!;
}

export function readSfixed32(r: Reader): number {
  const { buf, pos } = r;
  r.pos = pos + 4;
  return buf[pos]! | (buf[pos + 1]! << 8) | (buf[pos + 2]! << 16) | (buf[pos + 3]! << 24);
}

export function readFixed32(r: Reader): number {
  return readSfixed32(r) >>> 0;
}

function readHalves(r: Reader): void {
  halves[LOW] = readSfixed32(r);
  halves[HIGH] = readSfixed32(r);
}

export function readSfixed64(r: Reader): bigint {
  readHalves(r);
  return signed[0]!;
}

export function readFixed64(r: Reader): bigint {
  readHalves(r);
  return unsigned[0]!;
}

export function readFloat(r: Reader): number {
  floats.setInt32(0, readSfixed32(r), true);
  return floats.getFloat32(0, true);
}

export function readDouble(r: Reader): number {
  floats.setInt32(0, readSfixed32(r), true);
  floats.setInt32(4, readSfixed32(r), true);
  return floats.getFloat64(0, true);
}

/** For `int64=number`. */
export function exactNumber(value: bigint): number {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : fail(`${value} does not fit a number exactly`, "invalid_value");
}
