import { append } from "../empty.js";
import type { EnumSchema } from "../model.js";
import { readInt32 } from "./read-numbers.js";
import { fail, finish, readEnd, type Reader } from "./reader.js";
import { keepUnknown, type Holder } from "./unknown.js";

export function readOpenEnum<T>(r: Reader, schema: EnumSchema<T>): T {
  const number = readInt32(r);
  return schema.names[number] ?? (number as T);
}

/** A number without a name joins the record's unknown fields and gives `undefined`. With no record, it is an error. */
export function readClosedEnum<T>(r: Reader, schema: EnumSchema<T>, tag: number, record?: Holder): T | undefined {
  const start = r.pos;
  const number = readInt32(r);
  const name = schema.names[number];
  if (name === undefined) keepUnknown(r, record ?? fail(`${schema.typeName} has no value ${number}`), tag, start);
  return name;
}

/** `tag` is the one that a single value would have. */
export function readPackedEnum<T>(
  r: Reader,
  end: number,
  list: readonly T[],
  schema: EnumSchema<T>,
  tag: number,
  record?: Holder,
): readonly T[] {
  const stop = readEnd(r, end);
  while (r.pos < stop) {
    const item = schema.open ? readOpenEnum(r, schema) : readClosedEnum(r, schema, tag, record);
    if (item !== undefined) list = append(list, item);
  }
  finish(r, stop);
  return list;
}
