import type { EnumSchema } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { readInt32 } from "./read-numbers.js";
import { atIndex, countVarints, withRoom } from "./read-packed.js";
import { checkBounds, fail, readEnd } from "./reader.js";
import { keepUnknown, type Holder } from "./unknown.js";

export function readOpenEnum<T>(r: Reader, schema: EnumSchema<T>): T {
  const { buf, pos } = r;
  let number = buf[pos]!;
  // The numbers of a large enum have two bytes.
  if (number < 128) r.pos = pos + 1;
  else if (buf[pos + 1]! < 128) {
    number = (number & 127) | (buf[pos + 1]! << 7);
    r.pos = pos + 2;
  } else number = readInt32(r);
  return schema.names[number] ?? (number as T);
}

/**
 * Reads an open or a closed enum. In a closed one, a number without a name joins the record's unknown fields and gives
 * `undefined`; with no record, it is an error.
 */
export function readEnum<T>(r: Reader, schema: EnumSchema<T>, tag: number, record?: Holder): T | undefined {
  const start = r.pos;
  const number = readInt32(r);
  const name = schema.names[number] ?? (schema.open ? (number as T) : undefined);
  if (name === undefined)
    keepUnknown(r, record ?? fail(`${schema.typeName} has no value ${number}`, "invalid_value"), tag, start);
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
  let index = list.length;
  const items = withRoom(list, countVarints(r, stop));
  try {
    while (r.pos < stop) {
      const item = schema.open ? readOpenEnum(r, schema) : readEnum(r, schema, tag, record);
      if (item !== undefined) items[index++] = item;
    }
  } catch (error) {
    throw atIndex(error, index);
  }
  if (index < items.length) items.length = index;
  checkBounds(r, stop);
  return items;
}
