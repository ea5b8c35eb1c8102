import type { EnumCodec } from "../codec.js";
import { GenError } from "../errors.js";
import type { EnumSchema } from "../model.js";
import { readLone, writeLone } from "../pb/lone.js";
import { readEnum } from "../pb/read-enums.js";
import { isInt32, writeEnum } from "../pb/write-numbers.js";
import { mismatch } from "../scalars.js";
import { assemble } from "./assemble.js";
import type { EnumSpec } from "./spec.js";

export function enumeration<T extends string | number>(spec: EnumSpec): EnumCodec<T> {
  const names: Record<number, string> = {};
  const numbers = new Map<unknown, number>();
  for (const { name, number } of spec.values) {
    names[number] ??= name;
    numbers.set(name, number);
  }
  const values = Object.freeze([...numbers.keys()]);
  const schema: EnumSchema = {
    ...spec,
    kind: "enum",
    names,
    numbers,
    // A lone value is wrapped as field 1, whose tag is 8.
    read: (r, end) => readLone(r, end, 8, () => readEnum(r, schema, 8)),
    write: (w, value) => writeLone(w, () => writeEnum(w, 8, value, schema)),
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
