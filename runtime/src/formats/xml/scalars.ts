import { show } from "../../core/errors.js";
import type { EnumSchema, Scalar } from "../../core/model.js";
import { piqiName } from "../../core/names.js";
import { fitsFloat, fitsScalar, scalarInfo, toInteger, type ScalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import { invalid, invalidValue } from "../../values/fault.js";
import { enumNumber } from "../../values/shape.js";
import { fromBase64, toBase64 } from "../text/base64.js";
import { unicodeText } from "../text/escaped.js";
import { integerText } from "../text/integer.js";
import { piqiFloat } from "../text/piqi-float.js";
import { escapeText } from "./chars.js";
import type { XmlOptions } from "./options.js";

/** Turns an element's text into a value. `at` is where the element stands. */
export type TextReader = (text: string, at: number) => unknown;

/** Turns a value into an element's text, escaped. */
export type TextWriter = (value: unknown, options: XmlOptions) => string;

export function scalarReader(scalar: Scalar): TextReader {
  const info = scalarInfo(scalar);
  switch (info.kind) {
    case "string":
      return (text) => text;
    case "integer":
      return (text, at) => readInteger(info, text, at);
    case "float":
      return (text, at) => readFloat(info, text.trim(), at);
    case "bool":
      return readBool;
    case "bytes":
      return (text, at) => fromBase64(text) ?? fromBase64(text.replace(/\s+/g, "")) ?? refuse("Base64", text, at);
  }
}

export function readBool(text: string, at: number): boolean {
  const word = text.trim();
  return word === "true" || (word === "false" ? false : refuse("true or false", word, at));
}

function refuse(expected: string, text: string, at: number): never {
  throw invalid(`expected ${expected}, found ${text === "" ? "nothing" : show(text)}`, at);
}

function readInteger(info: ScalarInfo, text: string, at: number): unknown {
  const value = /^-?\d{1,15}$/.test(text) ? Number(text) : readLongInteger(text.trim(), at);
  const held = value === undefined ? value : toInteger(info, value);
  if (held !== undefined) return held;
  throw invalid(`${show(text.trim())} is out of range for ${info.base} (${info.min} to ${info.max})`, at);
}

/** `undefined` for more digits than any integer has, since `BigInt` is slow on a million. */
function readLongInteger(text: string, at: number): bigint | undefined {
  if (!/^[-+]?(?:0x[\da-f][\da-f_]*|0b[01][01_]*|0o[0-7][0-7_]*|\d[\d_]*)$/i.test(text)) refuse("an integer", text, at);
  const digits = text.replace(/[-+_]/g, "").replace(/^0+(?=\d)/, "");
  if (digits.length > 100) return undefined;
  return text.startsWith("-") ? -BigInt(digits) : BigInt(digits);
}

function readFloat(info: ScalarInfo, text: string, at: number): number {
  if (/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text)) {
    const value = Number(text);
    if (Number.isFinite(value) && (info.base === "double" || fitsFloat(value))) return value;
    throw invalid(`${show(text)} is out of range for ${info.base}`, at);
  }
  if (/^[-+]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^nan$/i.test(text) ? NaN : refuse("a number", text, at);
}

export function enumReader(schema: EnumSchema): TextReader {
  const values = new Map(schema.values.map((value) => [piqiName(value), schema.names[value.number]]));
  return (text, at) => {
    const value = values.get(text) ?? values.get(text.trim());
    if (value !== undefined) return value;
    const name = text.trim();
    if (!schema.open || !/^-?\d/.test(name)) {
      throw invalid(`unknown value ${show(name)} of ${schema.typeName}${suggestion(name, values.keys())}`, at);
    }
    const number = readInteger(scalarInfo("int32"), name, at) as number;
    return schema.names[number] ?? number;
  };
}

export function scalarWriter(scalar: Scalar): TextWriter {
  const info = scalarInfo(scalar);
  if (info.unchecked) return (value, { onWarning }) => escapeText(unicodeText(info, value, "XML", onWarning));
  const wrong = (value: unknown): never => {
    throw invalidValue(info.base, value);
  };
  switch (info.kind) {
    case "string":
      return (value) => (typeof value === "string" ? escapeText(value) : wrong(value));
    case "bytes":
      return (value) => (fitsScalar(info, value) ? toBase64(value as Uint8Array) : wrong(value));
    case "float":
      return (value) => {
        if (!fitsScalar(info, value)) wrong(value);
        return Number.isFinite(value) ? piqiFloat(value as number) : String(value);
      };
    case "integer":
      return (value) => (fitsScalar(info, value) ? integerText(value) : wrong(value));
    case "bool":
      return (value) => (fitsScalar(info, value) ? String(value) : wrong(value));
  }
}

export function enumWriter(schema: EnumSchema): TextWriter {
  const names = new Map<unknown, string>();
  for (const value of schema.values) if (!names.has(value.number)) names.set(value.number, piqiName(value));
  return (value) => {
    const number = enumNumber(schema, value);
    if (number === undefined) throw invalidValue(schema.typeName, value);
    return names.get(number) ?? String(number);
  };
}
