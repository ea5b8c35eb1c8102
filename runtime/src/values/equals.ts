import { compareBytes } from "../core/bytes.js";
import { emptyBytes } from "../core/empty.js";
import type { Draft, Field, RecordSchema, Scalar, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import type { MessageSchema } from "../core/types.js";
import { convert, stepOf, within } from "./fault.js";
import type { Limits } from "./limits.js";
import { entriesIn } from "./maps.js";
import { getField, optionOf, type Case } from "./record.js";

export interface Comparison {
  readonly limits: Limits;
  /** A record's unknown fields one by one, in an order that does not depend on their writer. It takes the wire format. */
  sortedUnknown(schema: RecordSchema, all: Uint8Array): Uint8Array[];
}

export function sameValue(type: Type, a: unknown, b: unknown, how: Comparison): boolean {
  if (Object.is(a, b)) return true;
  if (a === undefined || b === undefined) return false;
  if (typeof type === "string") return sameScalar(type, a, b);
  // One number may have two names.
  if (type.kind === "enum") return (type.numbers.get(a) ?? a) === (type.numbers.get(b) ?? b);
  if (type.kind === "alias") {
    return sameValue(type.fields[0].type, convert(type, "encode", a), convert(type, "encode", b), how);
  }
  how.limits.enter();
  const same = sameParts(type, a, b, how);
  how.limits.leave();
  return same;
}

function sameParts(type: MessageSchema, a: unknown, b: unknown, how: Comparison): boolean {
  if (type.kind === "list") return sameField(type.fields[0], "", a, b, how);
  if (type.kind === "record") return sameRecord(type, a as Draft, b as Draft, how);
  const [first, second] = [a as Case, b as Case];
  const option = optionOf(type.fields, undefined, first);
  if (option === undefined || first.case !== second.case) return false;
  return option.mode === "flag" || sameField(option, undefined, first.value, second.value, how);
}

function sameScalar(scalar: Scalar, a: unknown, b: unknown): boolean {
  const { kind, base, holder } = scalarInfo(scalar);
  if (kind === "bytes") return compareBytes(a as Uint8Array, b as Uint8Array) === 0;
  // A `float` field holds 32 bits, so 0.1 equals what it reads back as.
  if (base === "float") return Object.is(Math.fround(a as number), Math.fround(b as number));
  if (kind !== "integer") return false;
  return holder === "wide" ? (a as number) <= (b as number) && (a as number) >= (b as number) : a === b;
}

function sameRecord(schema: RecordSchema, a: Draft, b: Draft, how: Comparison): boolean {
  for (const field of schema.fields) {
    if (!sameField(field, undefined, getField(a, field), getField(b, field), how)) return false;
  }
  const [first = emptyBytes, second = emptyBytes] = [a.$unknown, b.$unknown] as (Uint8Array | undefined)[];
  if (first.length !== second.length) return false;
  if (compareBytes(first, second) === 0) return true;
  const [ours, theirs] = [how.sortedUnknown(schema, first), how.sortedUnknown(schema, second)];
  return ours.every((bytes, i) => compareBytes(bytes, theirs[i] ?? emptyBytes) === 0);
}

function sameField(field: Field, step: string | undefined, a: unknown, b: unknown, how: Comparison): boolean {
  if (Object.is(a, b)) return true;
  if (a === undefined || b === undefined) return false;
  const { mode, type } = field;
  let key: unknown;
  try {
    if (mode === "repeated") {
      const [first, second] = [a as readonly unknown[], b as readonly unknown[]];
      if (first.length !== second.length) return false;
      for (let i = 0; i < first.length; i++) {
        if (!sameValue(type, first[(key = i)], second[i], how)) return false;
      }
      return true;
    }
    if (mode !== "map") return sameValue(type, a, b, how);
    const [first, second] = [entriesIn(field, a), entriesIn(field, b)];
    if (first.size !== second.size) return false;
    for (key of first.keys()) if (!sameValue(type, first.get(key), second.get(key), how)) return false;
    return true;
  } catch (error) {
    throw within(error, step ?? stepOf(field), key);
  }
}
