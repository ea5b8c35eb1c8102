// Which JavaScript values can stand for a record, a map and an enum.

import { builtInTag } from "../core/errors.js";
import type { Draft, EnumSchema, RecordSchema, Schema, TypeTraits } from "../core/model.js";
import { isInt32 } from "../core/scalars.js";

/** Objects that keep their data elsewhere than in properties. Written as a record, they would lose it in silence. */
const CONTAINER = /^(\w*Array|\w*ArrayBuffer|DataView|(Weak)?(Map|Set)|Date|RegExp|Number|String|Boolean|BigInt)$/;

/** A plain object, or an instance of a user's class. */
export function isRecord(value: unknown): value is Draft {
  return typeof value === "object" && value !== null && (value.constructor === Object || !isContainer(value));
}

function isContainer(value: object): boolean {
  return CONTAINER.test(builtInTag(value)) || isMap(value) || typeof (value as Draft).then === "function";
}

/** Any `ReadonlyMap`: also one of another realm, or a user's own. */
export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  const map = value as ReadonlyMap<unknown, unknown> | undefined;
  return typeof map?.get === "function" && typeof map.size === "number" && Symbol.iterator in map;
}

/** The function that turns JSON data into this type, if it is one that stands for such data. */
export function jsonHelperOf({ typeName }: TypeTraits): string | undefined {
  if (typeName === "google.protobuf.Struct") return "structFromJson";
  return typeName === "google.protobuf.Value" || typeName === "google.protobuf.ListValue" ? "valueFromJson" : undefined;
}

/** `isRecord` for one type. A `Struct` is easily taken for the data that it stands for, as in `{ a: 1 }`. */
export function fitsRecord(schema: Schema, value: unknown): value is Draft {
  if (!isRecord(value)) return false;
  const only = jsonHelperOf(schema) && (schema as RecordSchema).fields[0];
  return !only || (only.oneof ?? only.property) in value || Object.keys(value).every((key) => key === "$unknown");
}

/** The number of an enum's value, or `undefined` if it is none. */
export function enumNumber(schema: EnumSchema, value: unknown): number | undefined {
  return schema.numbers.get(value) ?? (schema.open && isInt32(value) ? value : undefined);
}
