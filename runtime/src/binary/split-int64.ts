// Checks a 64-bit integer in each of the ways that TypeScript may hold it, and leaves its bits in the scratch halves.

import type { Int64Scalar, Scalar } from "../core/model.js";
import { describeScalar, fitsScalar, scalarInfo } from "../core/scalars.js";
import { highHalf, splitBigInt, splitNumber } from "./scratch.js";
import { reject } from "./writer.js";

const ZERO = 0x30;

export type Split = (value: unknown, type: Int64Scalar, unsigned: boolean) => void;

export const splitInt64: Split = (value, type, unsigned) => {
  if (typeof value !== "bigint") reject(type, value);
  splitBigInt(value);
  // The engine compiles a test to machine arithmetic only while it sees no number from 2^63 on, so those have their own.
  const fits = unsigned && highHalf() < 0 ? isUint64(value) : BigInt.asIntN(64, value) === value;
  if (!fits) reject(type, value);
};

function isUint64(value: bigint): boolean {
  return BigInt.asUintN(64, value) === value;
}

/** For `int64=number`. */
export const splitInt64Number: Split = (value, type, unsigned) => {
  if (Number.isSafeInteger(value) && !(unsigned && (value as number) < 0)) splitNumber(value as number);
  else splitBigInt(toBigInt(value, `${type}:number`));
};

/** For Piqi's `int` and `uint`. Only their `:wide` forms may be a `bigint`. */
export function splitPiqiInteger(value: unknown, type: Scalar, unsigned: boolean): void {
  if (Number.isSafeInteger(value) && !(unsigned && (value as number) < 0)) splitNumber(value as number);
  else splitBigInt(toBigInt(value, type));
}

/** For `int64=string`. */
export const splitInt64String: Split = (value, type) => {
  const number = typeof value === "string" ? naturalOf(value) : -1;
  if (number >= 0 && number <= Number.MAX_SAFE_INTEGER) splitNumber(number);
  else splitBigInt(toBigInt(value, `${type}:string`));
};

/** The number that up to 16 digits spell, with no leading zero; or else a negative one. */
function naturalOf(text: string): number {
  const { length } = text;
  if (length === 0 || length > 16 || (length > 1 && text.charCodeAt(0) === ZERO)) return -1;
  if (length <= 9) return digitsOf(text, 0, length);
  const low = digitsOf(text, length - 9, length);
  return low < 0 ? -1 : digitsOf(text, 0, length - 9) * 1e9 + low;
}

/** Up to nine digits, which fit 32 bits; or -1. */
function digitsOf(text: string, from: number, to: number): number {
  let number = 0;
  for (let index = from; index < to; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >>> 0 > 9) return -1;
    number = (Math.imul(number, 10) + digit) | 0;
  }
  return number;
}

/** The slow way, which takes any value of the type and refuses the rest. */
export function toBigInt(value: unknown, type: Scalar): bigint {
  if (!fitsScalar(scalarInfo(type), value)) reject(type, value, describeScalar(type));
  return BigInt(value as string | number);
}
