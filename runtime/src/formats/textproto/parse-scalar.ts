import { show } from "../../core/errors.js";
import type { EnumSchema, Scalar } from "../../core/model.js";
import { scalarInfo, toInteger, type ScalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import { invalid } from "../../values/fault.js";
import { readBytes, readString } from "./parse-string.js";
import { enumPlan } from "./plan.js";
import { MINUS, isDigit, type Scanner } from "./scanner.js";

const INTEGER = /^(?:[1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)$/;
const FLOAT = /^(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[fF]?$/;

export function isNumber(word: string): boolean {
  return INTEGER.test(word) || FLOAT.test(word);
}

export function readScalar(scanner: Scanner, scalar: Scalar): unknown {
  const info = scalarInfo(scalar);
  switch (info.kind) {
    case "integer":
      return readInteger(scanner, info);
    case "float":
      // Past the type's range the format prescribes infinity, not an error.
      return info.base === "float" ? Math.fround(readFloat(scanner)) : readFloat(scanner);
    case "bool":
      return readBool(scanner);
    case "string":
      return readString(scanner, scalar === "string");
    case "bytes":
      return readBytes(scanner);
  }
}

function readInteger(scanner: Scanner, info: ScalarInfo): number | bigint | string {
  const start = scanner.next();
  const negative = scanner.take(MINUS);
  const word = scanner.word();
  if (!INTEGER.test(word) || (negative && info.unsigned)) {
    scanner.wrongValue(info.unsigned ? "an unsigned integer" : "an integer", start);
  }
  const size = magnitude(word);
  return (
    toInteger(info, negative ? -size : size) ?? scanner.wrongValue(`an integer from ${info.min} to ${info.max}`, start)
  );
}

/** The value of a valid integer, or infinity if it is far too long for any field: `BigInt` is slow on those. */
function magnitude(word: string): number | bigint {
  if (word.length < 16 && !word.startsWith("0")) return Number(word);
  const digits = word.replace(/^0[xX]?0*/, "");
  if (digits === "") return 0;
  if (digits.length > 22) return Infinity;
  return BigInt((digits === word ? "" : /^0x/i.test(word) ? "0x" : "0o") + digits);
}

function readFloat(scanner: Scanner): number {
  const start = scanner.next();
  const sign = scanner.take(MINUS) ? -1 : 1;
  const word = scanner.word();
  if (FLOAT.test(word)) return sign * parseFloat(word);
  if (/^inf(inity)?$/i.test(word)) return sign * Infinity;
  return /^nan$/i.test(word) ? NaN : scanner.wrongValue("a decimal number", start);
}

function readBool(scanner: Scanner): boolean {
  const start = scanner.next();
  const word = scanner.word();
  if (/^(?:true|True|t|(?:0[xX])?0*1)$/.test(word)) return true;
  return /^(?:false|False|f|(?:0[xX])?0+)$/.test(word) ? false : scanner.wrongValue("true or false", start);
}

/** Gives `undefined` for a value that the enum lacks, if `ignoreUnknown` is set. */
export function readEnum(scanner: Scanner, schema: EnumSchema, ignoreUnknown: boolean): unknown {
  const code = scanner.peek();
  const start = scanner.at;
  if (code === MINUS || isDigit(code)) {
    const number = readInteger(scanner, scalarInfo("int32")) as number;
    const value = schema.names[number] ?? (schema.open ? number : undefined);
    if (value !== undefined || ignoreUnknown) return value;
    throw invalid(`${schema.typeName} has no value with the number ${number}`, start);
  }
  const { values } = enumPlan(schema);
  const word = scanner.word() || scanner.wrongValue(`a value of ${schema.typeName}`);
  const value = values.get(word);
  if (value !== undefined || ignoreUnknown) return value;
  throw invalid(`${schema.typeName} has no value ${show(word)}${suggestion(word, values.keys())}`, start);
}
