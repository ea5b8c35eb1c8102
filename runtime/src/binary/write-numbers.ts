import type { EnumSchema, Scalar } from "../core/model.js";
import { describeScalar, fitsFloat, fitsScalar, isInt32, scalarInfo } from "../core/scalars.js";
import type { Writer } from "../core/wire.js";
import { enumNumber } from "../values/shape.js";
import { HIGH, LOW, floats, halves, signed } from "./scratch.js";
import { putVarint, reject, reserve, writeTag, writeVarint } from "./writer.js";

// Each primitive takes `unknown` and checks it, since types do not hold at run time.

export function isUint32(value: unknown): value is number {
  return typeof value === "number" && value >>> 0 === value;
}

function writeVarint64(w: Writer, tag: number, low: number, high: number): void {
  if (high === 0) return writeVarint(w, tag, low);
  reserve(w, 0);
  const { buf, pos } = w;
  // Four bytes take 28 bits, which leaves 36: the fifth byte has four of the low half and three of the high.
  const rest = high >>> 3;
  const fifth = (rest === 0 ? pos : putVarint(buf, pos, rest)) - 1;
  buf[fifth] = (low >>> 28) | ((high & 7) << 4) | (rest === 0 ? 0 : 128);
  buf[fifth - 1] = (low >>> 21) | 128;
  buf[fifth - 2] = (low >>> 14) | 128;
  buf[fifth - 3] = (low >>> 7) | 128;
  buf[fifth - 4] = low | 128;
  writeTag(w, fifth - 4, tag);
}

/** A negative number takes ten bytes, as if it had 64 bits. */
export function putNegative(buf: Uint8Array, pos: number, value: number): number {
  for (let at = pos - 10; at < pos; value >>= 7) buf[at++] = value | 128;
  buf[pos - 1] = 1;
  return pos - 10;
}

export function writeInt32(w: Writer, tag: number, value: unknown): void {
  if (!isInt32(value)) reject("int32", value);
  if (value >= 0) return writeVarint(w, tag, value);
  reserve(w, 0);
  writeTag(w, putNegative(w.buf, w.pos, value), tag);
}

export function writeUint32(w: Writer, tag: number, value: unknown): void {
  writeVarint(w, tag, isUint32(value) ? value : reject("uint32", value));
}

export function writeSint32(w: Writer, tag: number, value: unknown): void {
  writeVarint(w, tag, isInt32(value) ? (value << 1) ^ (value >> 31) : reject("sint32", value));
}

/** Piqi's `int`. */
export function writeInt(w: Writer, tag: number, value: unknown, type: Scalar = "int"): void {
  writeSint32(w, tag, isInt32(value) ? value : reject(type, value, "int of 32 bits"));
}

/** Piqi's `uint`. */
export function writeUint(w: Writer, tag: number, value: unknown, type: Scalar = "uint"): void {
  writeVarint(w, tag, isUint32(value) ? value : reject(type, value, "uint of 32 bits"));
}

export function writeBool(w: Writer, tag: number, value: unknown): void {
  writeVarint(w, tag, value === true ? 1 : value === false ? 0 : reject("bool", value));
}

export function writeEnum(w: Writer, tag: number, value: unknown, schema: EnumSchema): void {
  writeInt32(w, tag, enumNumber(schema, value) ?? reject());
}

/** For a field without presence, whose zero may have several names. */
export function writeEnumUnlessZero(w: Writer, tag: number, value: unknown, schema: EnumSchema): void {
  const number = enumNumber(schema, value) ?? reject();
  if (number !== 0) writeInt32(w, tag, number);
}

/** Checks a signed 64-bit integer and leaves it in `halves`. */
function splitSigned(value: unknown, type: Scalar): void {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value) reject(type, value);
  signed[0] = value;
}

function splitUnsigned(value: unknown, type: Scalar): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) reject(type, value);
  signed[0] = value;
}

export function writeInt64(w: Writer, tag: number, value: unknown): void {
  splitSigned(value, "int64");
  writeVarint64(w, tag, halves[LOW]!, halves[HIGH]!);
}

export function writeUint64(w: Writer, tag: number, value: unknown): void {
  splitUnsigned(value, "uint64");
  writeVarint64(w, tag, halves[LOW]!, halves[HIGH]!);
}

export function writeSint64(w: Writer, tag: number, value: unknown): void {
  splitSigned(value, "sint64");
  const low = halves[LOW]!;
  const high = halves[HIGH]!;
  const sign = high >> 31;
  writeVarint64(w, tag, (low << 1) ^ sign, ((high << 1) | (low >>> 31)) ^ sign);
}

/** For `int64=string` and `int64=number`. */
export function toBigInt(value: unknown, type: Scalar): bigint {
  if (!fitsScalar(scalarInfo(type), value)) reject(type, value, describeScalar(type));
  return BigInt(value as string | number);
}

function put32(buf: Uint8Array, pos: number, bits: number): number {
  buf[--pos] = bits >> 24;
  buf[--pos] = bits >> 16;
  buf[--pos] = bits >> 8;
  buf[--pos] = bits;
  return pos;
}

function write32(w: Writer, tag: number, bits: number): void {
  reserve(w, 0);
  writeTag(w, put32(w.buf, w.pos, bits), tag);
}

function write64(w: Writer, tag: number, low: number, high: number): void {
  reserve(w, 0);
  writeTag(w, put32(w.buf, put32(w.buf, w.pos, high), low), tag);
}

export function writeSfixed32(w: Writer, tag: number, value: unknown): void {
  write32(w, tag, isInt32(value) ? value : reject("sfixed32", value));
}

export function writeFixed32(w: Writer, tag: number, value: unknown): void {
  write32(w, tag, isUint32(value) ? value : reject("fixed32", value));
}

export function writeSfixed64(w: Writer, tag: number, value: unknown): void {
  splitSigned(value, "sfixed64");
  write64(w, tag, halves[LOW]!, halves[HIGH]!);
}

export function writeFixed64(w: Writer, tag: number, value: unknown): void {
  splitUnsigned(value, "fixed64");
  write64(w, tag, halves[LOW]!, halves[HIGH]!);
}

export function writeFloat(w: Writer, tag: number, value: unknown): void {
  if (typeof value !== "number" || !fitsFloat(value)) reject("float", value);
  floats.setFloat32(0, value, true);
  write32(w, tag, floats.getInt32(0, true));
}

export function writeDouble(w: Writer, tag: number, value: unknown): void {
  if (typeof value !== "number") reject("double", value);
  floats.setFloat64(0, value, true);
  write64(w, tag, floats.getInt32(0, true), floats.getInt32(4, true));
}
