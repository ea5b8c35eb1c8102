import type { Schema, Type } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { zeroOf } from "../values/default.js";

/** The value of a map entry that has none: zero, or a message of no bytes, which may lack required fields. */
export function missingValue<T>(r: Reader, type: Schema<T>): T;
export function missingValue(r: Reader, type: Type): unknown;
export function missingValue(r: Reader, type: Type): unknown {
  if (typeof type === "string" || type.kind === "enum") return zeroOf(type);
  if (type.kind !== "alias") return type.read(r, r.pos);
  const value = missingValue(r, type.fields[0].type);
  return type.conversion ? type.conversion.decode(value) : value;
}
