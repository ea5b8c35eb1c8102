import { createReader, readTag } from "../binary/reader.js";
import { skip } from "../binary/unknown.js";
import type { Codec } from "../core/codec.js";
import { emptyBytes } from "../core/empty.js";
import { reasonOf } from "../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../core/limits.js";
import type { Draft, Field, RecordSchema, Scalar, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { Fault, convert, generating, within } from "../formats/text/fault.js";
import { getField, type Case } from "./record.js";

/**
 * Whether two values hold the same data. An unset field differs from one that is set to its default; NaN equals NaN,
 * and -0 differs from 0. The order of a map's entries does not count, nor that of unknown fields with different numbers.
 *
 * Throws `GenError` where both nest deeper than `maxDepth`, which is 100 by default.
 */
export function equals<T>(
  codec: Pick<Codec<T>, "schema">,
  a: NoInfer<T>,
  b: NoInfer<T>,
  options?: { readonly maxDepth?: number | undefined },
): boolean {
  return generating(() => sameValue(codec.schema, a, b, 1, options?.maxDepth ?? MAX_DEPTH));
}

function sameValue(type: Type, a: unknown, b: unknown, depth: number, maxDepth: number): boolean {
  if (Object.is(a, b)) return true;
  if (a === undefined || b === undefined) return false;
  if (typeof type === "string") return sameScalar(type, a, b);
  // One number may have two names.
  if (type.kind === "enum") return (type.numbers.get(a) ?? a) === (type.numbers.get(b) ?? b);
  if (type.kind === "alias") {
    return sameValue(type.fields[0].type, convert(type, "encode", a), convert(type, "encode", b), depth, maxDepth);
  }
  if (depth > maxDepth) throw new Fault(tooDeep(maxDepth));
  if (type.kind === "list") return sameField(type.fields[0], undefined, a, b, depth, maxDepth);
  if (type.kind === "record") return sameRecord(type, a as Draft, b as Draft, depth, maxDepth);
  const [first, second] = [a as Case, b as Case];
  const option = type.fields.find(({ property }) => property === first.case);
  if (option === undefined || first.case !== second.case) return false;
  return option.mode === "flag" || sameField(option, option.property, first.value, second.value, depth, maxDepth);
}

function sameScalar(scalar: Scalar, a: unknown, b: unknown): boolean {
  const { kind, base, holder } = scalarInfo(scalar);
  if (kind === "bytes") return compareBytes(a as Uint8Array, b as Uint8Array) === 0;
  // A `float` field holds 32 bits, so 0.1 equals what it reads back as.
  if (base === "float") return Object.is(Math.fround(a as number), Math.fround(b as number));
  if (kind !== "integer") return false;
  return holder === "wide" ? (a as number) <= (b as number) && (a as number) >= (b as number) : a === b;
}

function sameRecord(schema: RecordSchema, a: Draft, b: Draft, depth: number, maxDepth: number): boolean {
  for (const field of schema.fields) {
    if (!sameField(field, field.property, getField(a, field), getField(b, field), depth, maxDepth)) return false;
  }
  const [first = emptyBytes, second = emptyBytes] = [a.$unknown, b.$unknown] as (Uint8Array | undefined)[];
  if (first.length !== second.length) return false;
  if (compareBytes(first, second) === 0) return true;
  const [ours, theirs] = [sortedUnknown(schema, first), sortedUnknown(schema, second)];
  return ours.every(({ bytes }, i) => compareBytes(bytes, theirs[i]?.bytes ?? emptyBytes) === 0);
}

function sameField(
  { mode, type }: Field,
  step: string | undefined,
  a: unknown,
  b: unknown,
  depth: number,
  maxDepth: number,
): boolean {
  if (Object.is(a, b)) return true;
  if (a === undefined || b === undefined) return false;
  let key: unknown;
  try {
    if (mode === "repeated") {
      const [first, second] = [a as readonly unknown[], b as readonly unknown[]];
      if (first.length !== second.length) return false;
      for (let i = 0; i < first.length; i++) {
        if (!sameValue(type, first[(key = i)], second[i], depth + 1, maxDepth)) return false;
      }
      return true;
    }
    if (mode !== "map") return sameValue(type, a, b, depth + 1, maxDepth);
    const [first, second] = [a as ReadonlyMap<unknown, unknown>, b as ReadonlyMap<unknown, unknown>];
    if (first.size !== second.size) return false;
    for (key of first.keys()) if (!sameValue(type, first.get(key), second.get(key), depth + 1, maxDepth)) return false;
    return true;
  } catch (error) {
    throw within(error, step, key);
  }
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return 0;
}

/** Unknown fields by number. Those of one number keep their order, which is that of a list. */
function sortedUnknown(schema: RecordSchema, all: Uint8Array): { number: number; bytes: Uint8Array }[] {
  const fields = [];
  const r = createReader(all, Infinity, true);
  try {
    while (r.pos < all.length) {
      const start = r.pos;
      const tag = readTag(r);
      skip(r, tag, all.length);
      fields.push({ number: tag >>> 3, bytes: all.subarray(start, r.pos) });
    }
  } catch (error) {
    throw within(new Fault(reasonOf(error)), "$unknown");
  }
  // Every item of a MessageSet has the number 1.
  return fields.sort((a, b) => a.number - b.number || (schema.messageSet ? compareBytes(a.bytes, b.bytes) : 0));
}
