import type { EnumCodec } from "../codec.js";
import { GenError } from "../errors.js";
import type { EnumSchema } from "../model.js";
import { readLone, writeLone } from "../pb/lone.js";
import { readClosedEnum, readOpenEnum } from "../pb/read-enums.js";
import { isInt32, writeEnum } from "../pb/write-numbers.js";
import { mismatch } from "../scalars.js";
import { assemble } from "./assemble.js";
import type { EnumSpec } from "./spec.js";

/** The tag of field 1, in which a lone value is wrapped. */
const LONE = 8;

export function enumeration<T extends string | number>(spec: EnumSpec): EnumCodec<T> {
  const names: Record<number, string> = {};
  for (const { name, number } of spec.values) names[number] ??= name;
  const numbers = new Map<unknown, number>(spec.values.map(({ name, number }) => [name, number]));
  const values = Object.freeze([...numbers.keys()]);
  const schema: EnumSchema = {
    ...spec,
    kind: "enum",
    names,
    numbers,
    read: (r, end) => readLone(r, end, LONE, () => (spec.open ? readOpenEnum : readClosedEnum)(r, schema, LONE)),
    write: (w, value) => writeLone(w, () => writeEnum(w, LONE, value, schema)),
  };
  function unnamed(value: unknown): number {
    if (spec.open && isInt32(value)) return value;
    throw new GenError(mismatch(spec.typeName, value));
  }
  return assemble(schema, {
    values,
    default: () => values[0],
    toNumber: (value: T) => numbers.get(value) ?? unnamed(value),
    fromNumber: (number: number) => names[+number] ?? (spec.open ? unnamed(number) : undefined),
  });
}
