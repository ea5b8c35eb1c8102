import type { EnumSchema } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { countVarints, withRoom, atIndex } from "./read-packed.js";
import { fail } from "./fail.js";
import { readVarint } from "./read-head.js";
import { checkBounds } from "./reader.js";
import { keepUnknown, type Holder } from "./unknown.js";

export function toOpenEnum<T>(number: number, schema: EnumSchema<T>): T {
  return schema.names[number] ?? (number as T);
}

/** For a closed enum where no record can keep a number that has no name. */
export function toClosedEnum<T>(number: number, schema: EnumSchema<T>): T {
  return schema.names[number] ?? fail(`${schema.typeName} has no value ${number}`, "invalid_value");
}

/**
 * Reads an open or a closed enum. In a closed one, a number without a name joins the record's unknown fields and gives
 * `undefined`; with no record, it is an error.
 */
export function readEnum<T>(r: Reader, schema: EnumSchema<T>, tag: number, record?: Holder): T | undefined {
  const start = r.pos;
  const number = readVarint(r);
  if (schema.open) return toOpenEnum(number, schema);
  if (record === undefined) return toClosedEnum(number, schema);
  const name = schema.names[number];
  if (name === undefined) keepUnknown(r, record, tag, start);
  return name;
}

/** Adds the packed run up to `stop` to a list. `tag` is the one that a single value would have. */
export function readPackedEnum<T>(
  r: Reader,
  stop: number,
  list: readonly T[],
  schema: EnumSchema<T>,
  tag: number,
  record?: Holder,
): readonly T[] {
  const { buf } = r;
  const { names } = schema;
  let index = list.length;
  const items = withRoom(list, countVarints(r, stop));
  try {
    for (let { pos } = r; pos < stop; r.pos = pos) {
      const first = buf[pos++]!;
      let item: T | undefined;
      // The numbers of a large enum have two bytes.
      if (first < 128) item = names[first];
      else if (buf[pos]! < 128) item = names[(first & 127) | (buf[pos++]! << 7)];
      if (item === undefined) {
        item = readEnum(r, schema, tag, record);
        pos = r.pos;
      }
      if (item !== undefined) items[index++] = item;
    }
  } catch (error) {
    throw atIndex(error, index);
  }
  if (index < items.length) items.length = index;
  checkBounds(r, stop);
  return items;
}
