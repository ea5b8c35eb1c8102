// The primitives that only code from the first release calls. Each starts right after the tag, and reads the length or
// the number itself.

import type { EnumSchema } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import * as bits from "./from-bits.js";
import * as enums from "./read-enums.js";
import * as packed from "./read-packed.js";
import * as strings from "./read-strings.js";
import { readFixed, readVarint } from "./read-head.js";
import { checkBounds, readEnd } from "./reader.js";
import type { Holder } from "./unknown.js";

export const readInt32 = (r: Reader): number => readVarint(r);
export const readUint32 = (r: Reader): number => bits.toUint32(readInt32(r));
export const readSint32 = (r: Reader): number => bits.toSint32(readInt32(r));
export const readUint = (r: Reader): number => bits.toUint(readVarint(r), r.high);
export const readInt = (r: Reader): number => bits.toInt(readVarint(r), r.high);
export const readBool = (r: Reader): boolean => bits.toBool(readVarint(r), r.high);
export const readInt64 = (r: Reader): bigint => bits.toInt64(readVarint(r), r.high);
export const readUint64 = (r: Reader): bigint => bits.toUint64(readVarint(r), r.high);
export const readSint64 = (r: Reader): bigint => bits.toSint64(readVarint(r), r.high);
export const readSfixed32 = (r: Reader): number => readFixed(r, 4);
export const readFixed32 = (r: Reader): number => bits.toUint32(readFixed(r, 4));
export const readSfixed64 = (r: Reader): bigint => bits.toInt64(readFixed(r, 8), r.high);
export const readFixed64 = (r: Reader): bigint => bits.toUint64(readFixed(r, 8), r.high);
export const readFloat = (r: Reader): number => bits.toFloat(readFixed(r, 4));
export const readDouble = (r: Reader): number => bits.toDouble(readFixed(r, 8), r.high);

export function readOpenEnum<T>(r: Reader, schema: EnumSchema<T>): T {
  return enums.toOpenEnum(readInt32(r), schema);
}

export function readString(r: Reader, end: number, unchecked?: boolean): string {
  const stop = readEnd(r, end);
  return unchecked ? strings.readUncheckedString(r, stop) : strings.readString(r, stop);
}

export function readBytes(r: Reader, end: number): Uint8Array {
  return strings.readBytes(r, readEnd(r, end));
}

export function readPacked<T>(
  r: Reader,
  end: number,
  list: readonly T[],
  width: number,
  read: (r: Reader) => T,
): readonly T[] {
  const stop = readEnd(r, end);
  let index = list.length;
  const items = packed.withRoom(list, packed.countItems(r, stop, width));
  try {
    for (; r.pos < stop; index++) items[index] = read(r);
  } catch (error) {
    throw packed.atIndex(error, index);
  }
  checkBounds(r, stop);
  return items;
}

export function readPackedFloats(r: Reader, end: number, list: readonly number[], width: 4 | 8): readonly number[] {
  return packed.readPackedFloats(r, readEnd(r, end), list, width);
}

export function readPackedBools(r: Reader, end: number, list: readonly boolean[]): readonly boolean[] {
  return packed.readPackedBools(r, readEnd(r, end), list);
}

export function readPacked32(
  r: Reader,
  end: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): readonly number[] {
  return packed.readPacked32(r, readEnd(r, end), list, type);
}

export function readPackedEnum<T>(
  r: Reader,
  end: number,
  list: readonly T[],
  schema: EnumSchema<T>,
  tag: number,
  record?: Holder,
): readonly T[] {
  return enums.readPackedEnum(r, readEnd(r, end), list, schema, tag, record);
}
