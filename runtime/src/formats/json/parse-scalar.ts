import { joinSigned } from "../../binary/scratch.js";
import { fitsFloat, toInteger, type ScalarInfo } from "../../core/scalars.js";
import { invalid } from "../../values/fault.js";
import { fromBase64 } from "../text/base64.js";
import { LETTER_F, LETTER_T, QUOTE } from "./chars.js";
import type { Read, Reader } from "./reader.js";
import { EXACT_DIGITS } from "./scanner.js";

const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?(?:[eE]([-+]?\d+))?$/;

/** The digits of the largest integer that any field holds. */
const MAX_DIGITS = 20;

/** The reader of a scalar. With `loose`, as in ProtoJSON, a number may stand in quotes, and `1e3` is an integer. */
export function scalarReader(info: ScalarInfo, loose: boolean): Read {
  switch (info.kind) {
    case "string":
      return readString;
    case "bool":
      return readBool;
    case "bytes":
      return readBytes;
    case "float":
      return floatReader(info, loose);
    case "integer":
      return integerReader(info, loose);
  }
}

function readString(reader: Reader): string {
  return reader.string();
}

function readBool(reader: Reader): boolean {
  const code = reader.peek();
  if (code === LETTER_T && reader.word("true")) return true;
  if (code === LETTER_F && reader.word("false")) return false;
  throw reader.wrongValue("true or false");
}

export function readBytes(reader: Reader): Uint8Array {
  const bytes = fromBase64(reader.string("a Base64 string"));
  if (bytes === undefined) throw reader.refused("a Base64 string");
  return bytes;
}

function floatReader({ base }: ScalarInfo, loose: boolean): Read {
  return (reader) => {
    let value: number;
    if (reader.peek() === QUOTE) {
      const text = reader.string();
      if (text === "NaN" || text === "Infinity" || text === "-Infinity") return Number(text);
      if (!loose || !DECIMAL.test(text)) throw reader.refused("a number");
      value = Number(text);
    } else value = reader.number();
    if (!Number.isFinite(value) || (base === "float" && !fitsFloat(value))) {
      throw reader.refused(`a number that a ${base} can hold`);
    }
    return value;
  };
}

/** Of a safe integer. `BigInt` would call out of compiled code. */
function bigintOf(value: number): bigint {
  return joinSigned(value | 0, Math.floor(value / 2 ** 32));
}

function integerReader(info: ScalarInfo, loose: boolean): Read {
  const [min, max] = [Number(info.min), Number(info.max)];
  const hold = info.holder === "bigint" ? bigintOf : info.holder === "string" ? String : undefined;
  return (reader) => {
    if (loose && reader.peek() === QUOTE) {
      const natural = reader.quotedNatural();
      if (natural >= 0 && natural <= max) return hold === undefined ? natural : hold(natural);
      return integerOf(reader, info, natural < 0 ? reader.string() : String(natural));
    }
    const value = reader.number("an integer");
    if (reader.whole && value >= min && value <= max && Number.isSafeInteger(value)) {
      // Adding zero turns -0 into 0.
      return hold === undefined ? value + 0 : hold(value);
    }
    if (!reader.whole && !loose) throw reader.refused("an integer");
    const exact = integerOf(reader, info, reader.literal());
    if (reader.source.plain && !Number.isSafeInteger(value)) {
      throw invalid(`${reader.literal()} is too large to be exact as a JavaScript number`, reader.start);
    }
    return exact;
  };
}

/** The integer that the token just read spells as `text`. */
export function integerOf(reader: Reader, info: ScalarInfo, text: string): unknown {
  const plain = text.length <= MAX_DIGITS && /^-?\d+$/.test(text);
  const exact = !plain ? exactInteger(text) : text.length <= EXACT_DIGITS ? Number(text) + 0 : BigInt(text);
  if (exact === undefined) throw reader.refused("an integer");
  const value = toInteger(info, exact);
  if (value === undefined) throw reader.refused(`an integer from ${info.min} to ${info.max}`);
  return value;
}

/** A decimal number as an integer, worked out on its digits. One too long for any field is `Infinity`. */
function exactInteger(text: string): number | bigint | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  let { length } = digits;
  while (digits[length - 1] === "0") length--;
  if (length === 0) return 0;
  const zeros = Number(exponent) - fraction.length + (digits.length - length);
  if (zeros < 0) return undefined;
  return length + zeros > MAX_DIGITS ? Infinity : BigInt(sign + digits.slice(0, length) + "0".repeat(zeros));
}
