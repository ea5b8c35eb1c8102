import { fitsFloat, fitsScalar, isBytes, type ScalarInfo } from "../scalars.js";
import { toBase64 } from "../text/base64.js";
import { Fault } from "../text/fault.js";
import { QUOTE } from "./chars.js";
import { word } from "./output.js";
import { unfit, type Write, type Writer } from "./writer.js";

const TRUE = /*@__PURE__*/ word("true");
const FALSE = /*@__PURE__*/ word("false");

/** How a mapping spells numbers. */
export interface NumberStyle {
  /** Which integers are strings, which no reader rounds: those of 64 bits, or all, as keys are. */
  readonly quote: "none" | "long" | "all";
  /** A finite float. */
  float(value: number): string;
}

export function scalarWriter(info: ScalarInfo, style: NumberStyle): Write {
  switch (info.kind) {
    case "string":
      return writeString;
    case "bool":
      return writeBool;
    case "bytes":
      return writeBytes;
    case "float":
      return (value, writer) => {
        if (typeof value !== "number" || (info.base === "float" && !fitsFloat(value))) throw unfit(info.base, value);
        writer.ascii(Number.isFinite(value) ? style.float(value) : `"${value}"`);
      };
    case "integer":
      return integerWriter(info, style.quote);
  }
}

export function writeString(value: unknown, writer: Writer): void {
  if (typeof value !== "string" || !writer.string(value)) throw unfit("string", value);
}

function writeBool(value: unknown, writer: Writer): void {
  if (typeof value !== "boolean") throw unfit("bool", value);
  writer.word(value ? TRUE : FALSE);
}

export function writeBytes(value: unknown, writer: Writer): void {
  if (!isBytes(value)) throw unfit("bytes", value);
  writer.byte(QUOTE);
  writer.ascii(toBase64(value));
  writer.byte(QUOTE);
}

function integerWriter(info: ScalarInfo, quote: NumberStyle["quote"]): Write {
  const [min, max] = [Number(info.min), Number(info.max)];
  const asBigint = info.holder === "bigint";
  const asString = info.holder === "string";
  const quoted = quote === "all" || (quote === "long" && info.long);
  return (value, writer) => {
    // Most integers are small, and a `number` is faster to check and to print than a `bigint`.
    const number = asBigint ? typeof value === "bigint" && Number(value) : !asString && value;
    if (typeof number === "number" && Number.isSafeInteger(number) && number >= min && number <= max) {
      if (quoted) writer.byte(QUOTE);
      writer.integer(number);
      if (quoted) writer.byte(QUOTE);
      return;
    }
    // Rounding keeps the order, so a number strictly between the limits comes from a `bigint` within them.
    const inside = asBigint && typeof number === "number" && number > min && number < max;
    if (!inside && !fitsScalar(info, value)) throw unfit(info.base, value);
    const digits = String(value);
    const exact = !quoted && Number.isSafeInteger(Number(value));
    if (quote === "none" && writer.plain && !exact) {
      throw new Fault(`${digits} is too large to be exact as a JavaScript number`);
    }
    const bare = exact || quote === "none";
    if (!bare) writer.byte(QUOTE);
    writer.ascii(digits);
    if (!bare) writer.byte(QUOTE);
  };
}
