// About how many bytes a value takes, for `maxMemory`. The figures are those of V8 with 64-bit pointers.

import { memoize } from "../core/memoize.js";
import type { AliasSchema, Field, Schema, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { propertyOf } from "./record.js";

const RECORD = 32;
const PROPERTY = 8;
/** `{ case, value }`. */
const CASE = 40;
const ARRAY = 48;
const MAP = 200;
/** What a user's conversion gives is not known. This is about a `Date`. */
const CONVERTED = 96;
const SCALARS = { number: 0, wide: 24, bigint: 24, string: 24, float: 16, bool: 0, bytes: 160 };

/** The array that holds a record's unknown fields, and the property that is added for it. */
export const UNKNOWN_FIELDS = 300;

/** One value of a type, without its characters or bytes, and without the values that it holds. */
export function sizeOfType(type: Type): number {
  if (typeof type === "string") {
    const { kind, holder } = scalarInfo(type);
    return SCALARS[kind === "integer" ? holder : kind];
  }
  return sizeOfSchema(type);
}

const sizeOfSchema = /*@__PURE__*/ memoize((type: Schema): number => {
  if (type.kind === "alias") {
    // A native value counts as its message does, so that one input meets one limit.
    return sizeOfType(type.fields[0].type) + (type.conversion && !type.standsFor ? sizeOfConverted(type) : 0);
  }
  if (type.kind !== "record") return type.kind === "variant" ? CASE : 0;
  return type.fields.length === 0 ? 0 : RECORD + PROPERTY * new Set(type.fields.map(propertyOf)).size;
});

/** A user's own type shares no empty array or map, since its holder may change them. */
function sizeOfConverted({ fields: [{ type }], userType }: AliasSchema): number {
  if (!userType || typeof type === "string") return CONVERTED;
  if (type.kind === "enum") return 0;
  return type.fields.reduce((size, { mode }) => size + (mode === "map" ? MAP : mode === "repeated" ? ARRAY : 0), 0);
}

export function sizeOfField({ type, oneof, mode }: Field): number {
  return mode === "map" ? 0 : sizeOfType(type) + (oneof === undefined ? 0 : CASE);
}

/** A list that has grown item by item. The second item makes room for about seventeen. */
export function sizeOfList(length: number): number {
  if (length < 2) return length * (ARRAY + PROPERTY);
  return ARRAY + 18 * PROPERTY + Math.max(length - 18, 0) * (PROPERTY + 2);
}

/** What such a list grows by with the item at this index. */
export function sizeOfItem(index: number): number {
  return sizeOfList(index + 1) - sizeOfList(index);
}

/** A list that is sized before it is filled. */
export function sizeOfRun(count: number): number {
  return ARRAY + PROPERTY * count;
}

export function sizeOfEntry(index: number): number {
  return index === 0 ? MAP : 6 * PROPERTY;
}
