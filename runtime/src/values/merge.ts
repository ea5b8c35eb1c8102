import { concatBytes } from "../core/bytes.js";
import type { Codec } from "../core/codec.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Draft, Field, RecordSchema, Type } from "../core/model.js";
import { convert, depthExceeded, stepOf, walking, within } from "./fault.js";
import { entriesIn, holdEntries } from "./maps.js";
import { finishRecord, isAbsent, optionOf, type Case } from "./record.js";

/**
 * `b` laid over `a` by Protobuf's rules: what reading the bytes of `a` and then those of `b` gives. A scalar that is
 * set replaces, records merge, lists are joined, and a map's entries replace those of the same key. Neither value
 * changes, and the result shares parts with both.
 *
 * Throws `GenError` where both nest deeper than `maxDepth`, which is 100 by default.
 */
export function merge<T>(
  codec: Pick<Codec<T>, "schema">,
  a: NoInfer<T>,
  b: NoInfer<T>,
  options?: { readonly maxDepth?: number | undefined },
): T {
  return walking(() => mergeValues(codec.schema, a, b, 1, options?.maxDepth ?? MAX_DEPTH) as T);
}

function mergeValues(type: Type, a: unknown, b: unknown, depth: number, maxDepth: number): unknown {
  if (typeof type === "string" || type.kind === "enum") return b;
  if (type.kind === "alias") {
    const later = convert(type, "encode", b);
    const merged = mergeValues(type.fields[0].type, convert(type, "encode", a), later, depth, maxDepth);
    return merged === later ? b : convert(type, "decode", merged);
  }
  if (depth > maxDepth) throw depthExceeded(maxDepth);
  if (type.kind === "list") return join(a as unknown[], b as unknown[]);
  if (type.kind === "record") return mergeRecords(type, a as Draft, b as Draft, depth, maxDepth);
  const option = optionOf(type.fields, undefined, b);
  return option === undefined ? b : mergeCases(option, a as Case, b as Case, depth, maxDepth);
}

function mergeRecords(schema: RecordSchema, a: Draft, b: Draft, depth: number, maxDepth: number): object {
  const merged = { ...a };
  for (const field of schema.fields) {
    const { oneof, property } = field;
    if (oneof === undefined) {
      if (!isAbsent(field, b[property]))
        merged[property] = mergeField(field, a[property], b[property], depth, maxDepth);
    } else if ((b[oneof] as Case | undefined)?.case === property) {
      merged[oneof] = mergeCases(field, a[oneof] as Case | undefined, b[oneof] as Case, depth, maxDepth);
    }
  }
  const [first, second] = [a.$unknown, b.$unknown] as (Uint8Array | undefined)[];
  if (second !== undefined) merged.$unknown = first === undefined ? second : concatBytes([first, second]);
  return finishRecord(schema, merged);
}

/** `b` is the case of this field. */
function mergeCases(field: Field, a: Case | undefined, b: Case, depth: number, maxDepth: number): Case {
  if (a?.case !== b.case || field.mode === "flag") return b;
  return { case: b.case, value: mergeField(field, a.value, b.value, depth, maxDepth) };
}

function mergeField(field: Field, a: unknown, b: unknown, depth: number, maxDepth: number): unknown {
  if (isAbsent(field, a)) return b;
  if (field.mode === "repeated") return join(a as unknown[], b as unknown[]);
  if (field.mode === "map") return holdEntries(field, new Map([...entriesIn(field, a), ...entriesIn(field, b)]));
  try {
    return mergeValues(field.type, a, b, depth + 1, maxDepth);
  } catch (error) {
    throw within(error, stepOf(field));
  }
}

function join(a: readonly unknown[], b: readonly unknown[]): readonly unknown[] {
  return b.length === 0 ? a : a.concat(b);
}
