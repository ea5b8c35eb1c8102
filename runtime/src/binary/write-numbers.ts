import type { EnumSchema } from "../core/model.js";
import { fitsFloat, isInt32 } from "../core/scalars.js";
import type { Writer } from "../core/wire.js";
import { enumNumber } from "../values/shape.js";
import { reject, reserve, writeTag, writeVarint, writeVarint64 } from "./writer.js";

// Each primitive takes `unknown` and checks it, since types do not hold at run time.

export function isUint32(value: unknown): value is number {
  return typeof value === "number" && value >>> 0 === value;
}

/** A negative number takes ten bytes, as if it had 64 bits. */
export function writeInt32(w: Writer, tag: number, value: unknown): void {
  if (!isInt32(value)) reject("int32", value);
  if (value >= 0) writeVarint(w, tag, value);
  else writeVarint64(w, tag, value, -1);
}

export function writeUint32(w: Writer, tag: number, value: unknown): void {
  writeVarint(w, tag, isUint32(value) ? value : reject("uint32", value));
}

export function writeSint32(w: Writer, tag: number, value: unknown): void {
  writeVarint(w, tag, isInt32(value) ? (value << 1) ^ (value >> 31) : reject("sint32", value));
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

export function writeSfixed32(w: Writer, tag: number, value: unknown): void {
  write32(w, tag, isInt32(value) ? value : reject("sfixed32", value));
}

export function writeFixed32(w: Writer, tag: number, value: unknown): void {
  write32(w, tag, isUint32(value) ? value | 0 : reject("fixed32", value));
}

function write32(w: Writer, tag: number, bits: number): void {
  reserve(w, 0);
  w.view.setInt32(w.pos - 4, bits, true);
  writeTag(w, w.pos - 4, tag);
}

export function writeFloat(w: Writer, tag: number, value: unknown): void {
  if (typeof value !== "number" || !fitsFloat(value)) reject("float", value);
  reserve(w, 0);
  w.view.setFloat32(w.pos - 4, value, true);
  writeTag(w, w.pos - 4, tag);
}

export function writeDouble(w: Writer, tag: number, value: unknown): void {
  if (typeof value !== "number") reject("double", value);
  reserve(w, 0);
  w.view.setFloat64(w.pos - 8, value, true);
  writeTag(w, w.pos - 8, tag);
}
