import { show } from "../core/errors.js";
import type { Field, RecordSchema, Schema } from "../core/model.js";
import { LEN } from "../core/wire-types.js";
import type { Stop } from "../core/wire.js";
import { stepOf } from "../values/fault.js";
import { readTag } from "./read-head.js";
import { createReader, readEnd } from "./reader.js";
import { itemTag, tagOf, wireTypeOf } from "./tags.js";
import { skip } from "./unknown.js";

/**
 * The path to the place where a parse stopped, at most `depth` fields long.
 * It is found by walking the input again, so reading good input keeps no record of where it is.
 * With `inRun`, the last field is a packed run, whose reader knows the index.
 * Past `settledAt`, no input can merge into the value there: it is the end of the list item or map entry around it.
 */
export function parsePath(
  type: Schema,
  input: Uint8Array,
  stop: Stop,
  inRun = false,
): { path: string; settledAt: number } {
  const r = createReader(input, stop.depth + 100);
  let end = input.length;
  let path = "";
  let settledAt = end;
  let valueEnd = end;

  /** Moves to the value that holds `place`. Gives its tag, and how often that tag came before. */
  function seek(place: number): [number, number] {
    for (const counts: Record<number, number> = {}; ;) {
      const tag = readTag(r);
      const { pos } = r;
      counts[tag] = (counts[tag] ?? -1) + 1;
      try {
        skip(r, tag, end);
        if (r.pos < place) continue;
      } catch {
        // A value that cannot be skipped is the one.
        r.depth = 0;
      }
      valueEnd = r.pos;
      r.pos = pos;
      return [tag, counts[tag]];
    }
  }

  try {
    for (let level = 1; level <= stop.depth && r.pos < stop.pos; level++) {
      while (type.kind === "alias") type = type.fields[0].type as Schema;
      // A field that ends where a bad varint begins is whole.
      const place = level === stop.depth && stop.atBadVarint ? stop.pos + 1 : stop.pos;
      const [tag, count] = seek(place);
      const field: Field = (type as RecordSchema).fields.find(({ number }) => number === tag >>> 3)!;
      const isRun = (tag & 7) === LEN && (field.packed || (inRun && level === stop.depth));
      if (type.kind !== "list") path += stepOf(field);
      if (field.mode === "repeated" && !isRun) path += `[${count}]`;
      if (field.mode === "repeated" || field.key) settledAt = valueEnd;
      // Under another wire type it is a packed run or an unknown field, and the schema names nothing inside.
      if (tag !== itemTag(field)) break;
      if ((tag & 7) === LEN) end = readEnd(r, end);
      if (field.key) {
        const valueless = level === stop.depth && stop.valuelessAt === stop.pos;
        if (!valueless && seek(place)[0] !== tagOf(2, wireTypeOf(field.type))) break;
        path += `[${show(stop.keys?.[level])}]`;
        end = readEnd(r, end);
      }
      type = field.type as Schema;
    }
  } catch {
    // The path goes as far as the input can be followed, and ends at a scalar or a field that the schema lacks.
  }
  return { path, settledAt };
}
