import { joinPath, show } from "../errors.js";
import type { Field, Type } from "../model.js";
import { createReader, readEnd, readTag, type Reader } from "./reader.js";
import { skip } from "./unknown.js";

/**
 * The path to the place where a parse stopped, at most `depth` fields long.
 * It is found by walking the input again, so reading good input keeps no record of where it is.
 */
export function parsePath(root: Type, input: Uint8Array, stop: Pick<Reader, "pos" | "depth" | "keys">): string {
  const r = createReader(input, stop.depth + 100, true);
  let end = input.length;
  let path = "";

  /** Moves to the value that holds the place. Gives its tag, and how often that tag came before. */
  function seek(): [number, number] {
    const counts = new Map<number, number>();
    for (;;) {
      const tag = readTag(r);
      const { pos } = r;
      const count = counts.get(tag) ?? 0;
      counts.set(tag, count + 1);
      try {
        r.depth = 0;
        skip(r, tag, end);
        if (r.pos < stop.pos) continue;
      } catch {
        // A value that cannot be skipped is the one.
      }
      r.pos = pos;
      return [tag, count];
    }
  }

  try {
    for (let type = root, level = 1; level <= stop.depth && r.pos < stop.pos; level++) {
      while (typeof type !== "string" && type.kind === "alias") type = type.fields[0].type;
      if (typeof type === "string" || type.kind === "enum") break;
      const [tag, count] = seek();
      const field: Field | undefined = type.fields.find(({ number }) => number === tag >>> 3);
      if (!field) break;
      if (type.kind !== "list") path = joinPath(field.oneof ? joinPath(path, field.oneof) : path, field.property);
      if (field.mode === "repeated" && !field.packed) path += `[${count}]`;
      if ((tag & 7) === 2) end = readEnd(r, end);
      if (field.key) {
        if (seek()[0] >>> 3 !== 2) break;
        path += `[${show(stop.keys?.[level])}]`;
        end = readEnd(r, end);
      }
      type = field.type;
    }
  } catch {
    // The path goes as far as the input can be followed.
  }
  return path;
}
