import type { Schema, Type } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { zeroOf } from "../values/default.js";
import { noteKey } from "./reader.js";

/** The value of a map entry that has none: zero, or a message of no bytes, which may lack required fields. */
export function missingValue<T>(r: Reader, type: Schema<T>, key?: unknown): T;
export function missingValue(r: Reader, type: Type, key?: unknown): unknown;
export function missingValue(r: Reader, type: Type, key?: unknown): unknown {
  // Code of the first release passes no key.
  if (key !== undefined) {
    noteKey(r, key);
    r.valuelessAt = r.pos;
  }
  if (typeof type === "string" || type.kind === "enum") return zeroOf(type);
  if (type.kind !== "alias") return type.read(r, r.pos);
  const value = missingValue(r, type.fields[0].type);
  return type.conversion ? type.conversion.decode(value) : value;
}
