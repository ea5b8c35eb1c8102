import { readTag } from "../binary/read-head.js";
import { createReader } from "../binary/reader.js";
import { skip } from "../binary/unknown.js";
import { compareBytes } from "../core/bytes.js";
import type { Codec } from "../core/codec.js";
import type { RecordSchema } from "../core/model.js";
import { sameValue } from "../values/equals.js";
import { walking, within } from "../values/fault.js";
import { Limits } from "../values/limits.js";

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
  return walking(() => sameValue(codec.schema, a, b, { limits: new Limits(options), sortedUnknown }));
}

/** Unknown fields by number. Those of one number keep their order, which is that of a list. */
function sortedUnknown(schema: RecordSchema, all: Uint8Array): Uint8Array[] {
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
    throw within(error, ".$unknown");
  }
  // Every item of a MessageSet has the number 1.
  fields.sort((a, b) => a.number - b.number || (schema.messageSet ? compareBytes(a.bytes, b.bytes) : 0));
  return fields.map(({ bytes }) => bytes);
}
