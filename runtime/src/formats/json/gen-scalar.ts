import { highHalf, lowHalf, splitBigInt } from "../../binary/scratch.js";
import { fitsFloat, fitsScalar, isBytes, type ScalarInfo } from "../../core/scalars.js";
import { invalidValue, unsupported } from "../../values/fault.js";
import { toBase64 } from "../text/base64.js";
import { unicodeText } from "../text/escaped.js";
import { QUOTE } from "./chars.js";
import { word } from "./output.js";
import type { Write, Writer } from "./writer.js";

const TRUE = /*@__PURE__*/ word("true");
const FALSE = /*@__PURE__*/ word("false");

/** How a mapping spells numbers. */
export interface NumberStyle {
  /** Which integers are strings, which no reader rounds: those of 64 bits, or all, as keys are. */
  readonly quote: "none" | "long" | "all";
  /** A finite float that is whole, very large or very small. Every mapping spells the others alike. */
  float(value: number): string;
}

export function scalarWriter(info: ScalarInfo, style: NumberStyle): Write {
  switch (info.kind) {
    case "string":
      if (!info.unchecked) return writeString;
      return (value, writer) => {
        if (typeof value !== "string" || !writer.string(value)) writeBrokenString(info, value, writer);
      };
    case "bool":
      return writeBool;
    case "bytes":
      return writeBytes;
    case "float":
      return (value, writer) => {
        if (typeof value !== "number" || (info.base === "float" && !fitsFloat(value)))
          throw invalidValue(info.base, value);
        if (!writer.fraction(value)) writer.ascii(Number.isFinite(value) ? style.float(value) : `"${value}"`);
      };
    case "integer":
      return integerWriter(info, style.quote);
  }
}

export function writeString(value: unknown, writer: Writer): void {
  if (typeof value !== "string" || !writer.string(value)) throw invalidValue("string", value);
}

/** Goes on where `writer.string` has refused. */
export function writeBrokenString(info: ScalarInfo, value: unknown, writer: Writer): void {
  writer.string(unicodeText(info, value, "JSON", writer.options.onWarning));
}

function writeBool(value: unknown, writer: Writer): void {
  if (typeof value !== "boolean") throw invalidValue("bool", value);
  writer.word(value ? TRUE : FALSE);
}

export function writeBytes(value: unknown, writer: Writer): void {
  if (!isBytes(value)) throw invalidValue("bytes", value);
  writer.byte(QUOTE);
  writer.ascii(toBase64(value));
  writer.byte(QUOTE);
}

/** A `bigint` as a number, which is exact if it is a safe integer. `Number` would call out of compiled code. */
function numberOf(value: bigint): number {
  if (BigInt.asIntN(64, value) !== value) return NaN;
  splitBigInt(value);
  return highHalf() * 2 ** 32 + (lowHalf() >>> 0);
}

function integerWriter(info: ScalarInfo, quote: NumberStyle["quote"]): Write {
  const min = Math.max(Number(info.min), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Number(info.max), Number.MAX_SAFE_INTEGER);
  const quoted = quote === "all" || (quote === "long" && info.long);

  function writeAny(value: unknown, writer: Writer): void {
    if (!fitsScalar(info, value)) throw invalidValue(info.base, value);
    const digits = String(value);
    const exact = !quoted && Number.isSafeInteger(Number(value));
    if (quote === "none" && writer.plain && !exact) {
      throw unsupported(`${digits} is too large to be exact as a JavaScript number`);
    }
    const bare = exact || quote === "none";
    if (!bare) writer.byte(QUOTE);
    writer.ascii(digits);
    if (!bare) writer.byte(QUOTE);
  }

  // Most integers are small, and those are checked and printed without a `bigint` or a string.
  if (info.holder === "bigint") {
    return (value, writer) => {
      const number = typeof value === "bigint" ? numberOf(value) : NaN;
      if (!(number >= min && number <= max)) return writeAny(value, writer);
      if (quoted) writer.byte(QUOTE);
      writer.integer(number);
      if (quoted) writer.byte(QUOTE);
    };
  }
  if (info.holder === "string") return writeAny;
  return (value, writer) => {
    if (typeof value !== "number" || !(value >= min && value <= max) || value !== Math.floor(value)) {
      return writeAny(value, writer);
    }
    if (quoted) writer.byte(QUOTE);
    writer.integer(value);
    if (quoted) writer.byte(QUOTE);
  };
}
