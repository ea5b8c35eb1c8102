import { readEnum } from "../binary/read-enums.js";
import { readWrappedScalar, writeWrappedScalar } from "../binary/wrapped-scalar.js";
import { writeEnum } from "../binary/write-numbers.js";
import type { EnumCodec } from "../core/codec.js";
import { GenError, mismatch } from "../core/errors.js";
import type { EnumSchema } from "../core/model.js";
import { localName } from "../core/names.js";
import { enumNumber } from "../values/shape.js";
import { assemble } from "./assemble.js";
import { withPiqiName, type EnumSpec } from "./spec.js";

/** An enum's schema, which is all that the records that use it need. */
export function enumSchema<T extends string | number>(spec: EnumSpec): EnumSchema<T> {
  const names: Record<number, T> = {};
  const numbers = new Map<unknown, number>();
  for (const value of spec.values) {
    names[value.number] ??= localName(value) as T;
    numbers.set(localName(value), value.number);
  }
  const schema: EnumSchema<T> = {
    kind: "enum",
    names,
    numbers,
    // A value that stands alone is wrapped as field 1, whose tag is 8.
    read: (r, end) => readWrappedScalar(r, end, 8, () => readEnum(r, schema, 8)),
    write: (w, value) => writeWrappedScalar(w, () => writeEnum(w, 8, value, schema)),
    // Last, since a literal that starts with a spread gets a hidden class of its own each time.
    ...withPiqiName(spec),
  };
  return schema;
}

export function enumModule<T extends string | number>(schema: EnumSchema<T>): EnumCodec<T> {
  const { names, numbers, open } = schema;
  const values = Object.freeze([...numbers.keys()]);
  function toNumber(value: unknown): number {
    const number = enumNumber(schema, value);
    if (number === undefined) throw new GenError(mismatch(schema.typeName, value));
    return number;
  }
  return assemble(schema, {
    values,
    default: () => values[0],
    toNumber,
    fromNumber: (number: number) => names[+number] ?? (open ? toNumber(number) : undefined),
  });
}

export function enumeration<T extends string | number>(spec: EnumSpec): EnumCodec<T> {
  return enumModule(enumSchema<T>(spec));
}
