import type { EnumSchema, Scalar } from "../../core/model.js";
import { fitsScalar, scalarInfo } from "../../core/scalars.js";
import { replaceLoneSurrogates } from "../../core/unicode.js";
import { invalidValue } from "../../values/fault.js";
import { enumNumber } from "../../values/shape.js";
import { shortestFloat } from "../text/float.js";
import { enumPlan } from "./plan.js";

const NAMED: Readonly<Record<number, string>> = { 9: "\\t", 10: "\\n", 13: "\\r", 34: '\\"', 39: "\\'", 92: "\\\\" };

/** How each byte stands in a string. */
const BYTES = /*@__PURE__*/ Array.from({ length: 256 }, (_, byte) => {
  const printable = byte >= 0x20 && byte < 0x7f;
  return NAMED[byte] ?? (printable ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`);
});

/** Quotes, and whatever would move a terminal's cursor or break a line. Other text stays readable. */
const SPECIAL = /[^ !#-&(-[\]-~\u00a0-\u2027\u202a-\uffff]/g;

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x80 ? BYTES[code]! : `\\u${code.toString(16).padStart(4, "0")}`;
}

export function bytesText(bytes: Uint8Array): string {
  let text = '"';
  // Joining block by block keeps a large value from becoming a chain of one-character strings.
  for (let at = 0; at < bytes.length; at += 4096) {
    const block: string[] = [];
    for (let i = at, end = Math.min(at + 4096, bytes.length); i < end; i++) block.push(BYTES[bytes[i]!]!);
    text += block.join("");
  }
  return `${text}"`;
}

export function scalarText(scalar: Scalar, value: unknown): string {
  const info = scalarInfo(scalar);
  if (!fitsScalar(info, value)) throw invalidValue(info.base, value);
  switch (info.kind) {
    case "string": {
      const text = (value as string).replace(SPECIAL, escapeCharacter);
      return `"${replaceLoneSurrogates(text, (escape) => BYTES[escape.charCodeAt(0) & 0xff]!)}"`;
    }
    case "bytes":
      return bytesText(value as Uint8Array);
    case "float":
      return floatText(info.base === "float" ? shortestFloat(value as number) : (value as number));
    default:
      return String(value);
  }
}

function floatText(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

export function enumText(schema: EnumSchema, value: unknown): string {
  const { texts } = enumPlan(schema);
  const text = texts.get(value);
  if (text !== undefined) return text;
  const number = enumNumber(schema, value);
  if (number === undefined) throw invalidValue(schema.typeName, value);
  return texts.get(schema.names[number]) ?? String(number);
}
