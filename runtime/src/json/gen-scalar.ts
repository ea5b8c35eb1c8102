import { fitsFloat, fitsScalar, isBytes, type ScalarInfo } from "../scalars.js";
import { toBase64 } from "../text/base64.js";
import { Fault } from "../text/fault.js";
import { unfit, type Write } from "./writer.js";

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const NOT_PLAIN = /[\0-\x1f"\\\x7f\ud800-\udfff]/;

/** How a mapping spells numbers. */
export interface NumberStyle {
  /** A 64-bit integer is a string, which no reader rounds. */
  readonly quoteLongs: boolean;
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
      return (value) => {
        if (typeof value !== "number" || (info.base === "float" && !fitsFloat(value))) throw unfit(info.base, value);
        return Number.isFinite(value) ? style.float(value) : `"${value}"`;
      };
    case "integer":
      return integerWriter(info, style.quoteLongs);
  }
}

export function writeString(value: unknown): string {
  if (typeof value === "string") {
    if (!NOT_PLAIN.test(value)) return '"' + value + '"';
    // DEL is invisible, so it is escaped like the other control characters.
    if (value.isWellFormed()) return JSON.stringify(value).replaceAll("\x7f", "\\u007f");
  }
  throw unfit("string", value);
}

function writeBool(value: unknown): string {
  if (value === true) return "true";
  if (value === false) return "false";
  throw unfit("bool", value);
}

export function writeBytes(value: unknown): string {
  if (!isBytes(value)) throw unfit("bytes", value);
  return '"' + toBase64(value) + '"';
}

function integerWriter(info: ScalarInfo, quoteLongs: boolean): Write {
  const [min, max] = [Number(info.min), Number(info.max)];
  const asNumber = !info.long && (info.holder === "number" || info.holder === "wide");
  return (value, writer) => {
    if (asNumber && typeof value === "number" && Number.isSafeInteger(value) && value >= min && value <= max) {
      return "" + value;
    }
    if (!fitsScalar(info, value)) throw unfit(info.base, value);
    const digits = String(value);
    if (quoteLongs && info.long) return '"' + digits + '"';
    if ((!quoteLongs && !writer.plain) || Number.isSafeInteger(Number(value))) return digits;
    if (quoteLongs) return '"' + digits + '"';
    throw new Fault(`${digits} is too large to be exact as a JavaScript number`);
  };
}
