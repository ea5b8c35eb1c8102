import { emptyBytes } from "./empty.js";
import type { BaseScalar, Scalar } from "./model.js";
import { isWellFormed } from "./unicode.js";
import { I32, I64, LEN, VARINT } from "./wire-types.js";

/** A scalar, taken apart. */
export interface ScalarInfo {
  readonly base: BaseScalar;
  readonly kind: "integer" | "float" | "bool" | "string" | "bytes";
  /** How TypeScript holds an integer. */
  readonly holder: "number" | "bigint" | "string" | "wide";
  /** One of Protobuf's five 64-bit integers. */
  readonly long: boolean;
  readonly unsigned: boolean;
  /** A string that may hold bytes which are not UTF-8, as in proto2: each is a lone surrogate from U+DC80 to U+DCFF. */
  readonly unchecked: boolean;
  /** An integer's range, narrowed to what its holder keeps exactly. */
  readonly min: bigint;
  readonly max: bigint;
  readonly wireType: 0 | 1 | 2 | 5;
  readonly zero: unknown;
}

const infos = /*@__PURE__*/ new Map<Scalar, ScalarInfo>();

export function scalarInfo(scalar: Scalar): ScalarInfo {
  let info = infos.get(scalar);
  if (info === undefined) infos.set(scalar, (info = analyse(scalar)));
  return info;
}

function analyse(scalar: Scalar): ScalarInfo {
  const [base, suffix] = scalar.split(":") as [BaseScalar, ScalarInfo["holder"]?];
  const integer = /int|fixed/.test(base);
  const kind = integer ? "integer" : base === "double" ? "float" : (base as ScalarInfo["kind"]);
  const long = base.endsWith("64");
  const unsigned = /^(uint|fixed)/.test(base);
  const holder = (integer ? suffix : undefined) ?? (long ? "bigint" : "number");
  const bits = base.endsWith("32") ? 32n : 64n;
  const safeOnly = bits === 64n && holder === "number";
  const max = safeOnly ? BigInt(Number.MAX_SAFE_INTEGER) : (1n << (unsigned ? bits : bits - 1n)) - 1n;
  const min = unsigned ? 0n : safeOnly ? -max : -max - 1n;
  const wireType = /fixed64|double/.test(base)
    ? I64
    : /fixed32|float/.test(base)
      ? I32
      : /string|bytes/.test(base)
        ? LEN
        : VARINT;
  const zeros = { number: 0, wide: 0, bigint: 0n, string: "0" };
  const zero = { integer: zeros[holder], float: 0, bool: false, string: "", bytes: emptyBytes }[kind];
  return { base, kind, holder, long, unsigned, unchecked: scalar === "string:unchecked", min, max, wireType, zero };
}

/** An integer as its scalar holds it, or `undefined` if it does not fit. A `number` must be a safe integer. */
export function toInteger(info: ScalarInfo, value: number | bigint): number | bigint | string | undefined {
  if (typeof value === "number") {
    if (!Number.isSafeInteger(value)) return undefined;
    // Most integers are small, and comparing with a bigint is slow.
    if (value >= 0 && value <= 0x7fffffff && info.holder === "number") return value | 0;
  }
  if (value < info.min || value > info.max) return undefined;
  if (info.holder === "bigint") return BigInt(value);
  if (info.holder === "string") return String(value);
  const number = Number(value) || 0;
  return Number.isSafeInteger(number) ? number : value;
}

/** Whether a value is one of this scalar, and so can be written as text. */
export function fitsScalar(info: ScalarInfo, value: unknown): boolean {
  switch (info.kind) {
    case "string":
      return typeof value === "string" && (isWellFormed(value) || (info.unchecked && isEscapedText(value)));
    case "bool":
      return typeof value === "boolean";
    case "bytes":
      return isBytes(value);
    case "float":
      return typeof value === "number" && (info.base === "double" || fitsFloat(value));
    case "integer":
      if (info.holder === "string") {
        return (
          typeof value === "string" && /^(0|-?[1-9]\d{0,19})$/.test(value) && toInteger(info, BigInt(value)) === value
        );
      }
      if (typeof value === "number") return info.holder !== "bigint" && toInteger(info, value) !== undefined;
      return typeof value === "bigint" && info.holder !== "number" && value >= info.min && value <= info.max;
  }
}

/** Whether each lone surrogate of a text stands for a byte. */
export function isEscapedText(text: string): boolean {
  return !/[\ud800-\udc7f\udd00-\udfff]/u.test(text);
}

export function isInt32(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** Rounding to 32 bits is what a `float` does; turning a finite number into infinity is not. */
export function fitsFloat(value: number): boolean {
  return Number.isFinite(Math.fround(value)) || !Number.isFinite(value);
}

/** Also true for a `Uint8Array` of another realm, as test runners and iframes make them. */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as Uint8Array | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}

/** A scalar as an error message names it. */
export function describeScalar(scalar: Scalar): string {
  return scalar.replace(/:(wide|unchecked)/, "").replace(":", " as a ");
}
