// A scalar from the bits of a field, which come as two signed halves. A scalar of 32 bits keeps the low half of a longer
// varint, as Protobuf demands: that is how it writes negative numbers.

import { fail } from "./fail.js";
import { joinSigned, joinUnsigned } from "./scratch.js";

export type FromBits<T> = (low: number, high: number) => T;

export function toInt32(low: number): number {
  return low;
}

export function toUint32(low: number): number {
  return low >>> 0;
}

export function toSint32(low: number): number {
  return (low >>> 1) ^ -(low & 1);
}

export function toBool(low: number, high: number): boolean {
  return (low | high) !== 0;
}

export { toDouble, toFloat } from "./scratch.js";

/** Most 64-bit integers are counts and indexes of up to 16 bits. Each of those is made once, and kept in a table. */
function isSmall(low: number, high: number): boolean {
  return ((low >>> 16) | high) === 0;
}

const smallBigInts: (bigint | undefined)[] = [];
const smallDecimals: (string | undefined)[] = [];

/** A table grows only as far as the numbers that come, and without gaps, which would make it a dictionary. */
function remember<T>(table: (T | undefined)[], index: number, make: (index: number) => T): T {
  while (table.length <= index) table.push(undefined);
  return (table[index] = make(index));
}

function smallBigInt(value: number): bigint {
  return smallBigInts[value] ?? remember(smallBigInts, value, BigInt);
}

export function toInt64(low: number, high: number): bigint {
  return isSmall(low, high) ? smallBigInt(low) : joinSigned(low, high);
}

export function toUint64(low: number, high: number): bigint {
  return isSmall(low, high) ? smallBigInt(low) : joinUnsigned(low, high);
}

/** Undoes the zigzag encoding, and passes the bits on. */
function unzigzag<T>(low: number, high: number, convert: FromBits<T>): T {
  const sign = -(low & 1);
  return convert(((low >>> 1) | (high << 31)) ^ sign, (high >>> 1) ^ sign);
}

export function toSint64(low: number, high: number): bigint {
  return unzigzag(low, high, toInt64);
}

// For `int64=number`.

export function exactNumber(value: bigint): number {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : fail(`${value} does not fit a number exactly`, "invalid_value");
}

/** Rounded, if it is beyond 2^53. */
function numberOf(low: number, high: number): number {
  return high * 2 ** 32 + (low >>> 0);
}

export function toInt64Number(low: number, high: number): number {
  if (high === low >> 31) return low;
  const number = numberOf(low, high);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : exactNumber(toInt64(low, high));
}

export function toUint64Number(low: number, high: number): number {
  return high < 0 ? exactNumber(toUint64(low, high)) : toInt64Number(low, high);
}

export function toSint64Number(low: number, high: number): number {
  return unzigzag(low, high, toInt64Number);
}

// Piqi's `int` and `uint` have the bits of `sint64` and `uint64`. Most have no high half.

export function toUint(low: number, high: number): number {
  return high === 0 ? low >>> 0 : toUint64Number(low, high);
}

export function toInt(low: number, high: number): number {
  return high === 0 ? toSint32(low) : toSint64Number(low, high);
}

function numberIfExact(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function toUintWide(low: number, high: number): number | bigint {
  return high === 0 ? low >>> 0 : numberIfExact(toUint64(low, high));
}

export function toIntWide(low: number, high: number): number | bigint {
  return high === 0 ? toSint32(low) : numberIfExact(toSint64(low, high));
}

// For `int64=string`.

function smallDecimal(value: number): string {
  return smallDecimals[value] ?? remember(smallDecimals, value, String);
}

export function toInt64String(low: number, high: number): string {
  if (isSmall(low, high)) return smallDecimal(low);
  return high === low >> 31 ? `${low}` : toInt64(low, high).toString();
}

export function toUint64String(low: number, high: number): string {
  return high < 0 ? toUint64(low, high).toString() : toInt64String(low, high);
}

export function toSint64String(low: number, high: number): string {
  return unzigzag(low, high, toInt64String);
}
