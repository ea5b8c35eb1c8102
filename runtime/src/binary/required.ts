// A message may come in several parts, so a required field is only missing once no later part can bring it.
import { ParseError, joinPath } from "../core/errors.js";
import type { Draft, Schema } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { parsePath } from "./parse-path.js";

/** Notes, after `endMessage`, that a required field has not come yet. */
export function missingField(r: Reader, record: object, property: string): void {
  const incomplete = (r.incomplete ??= new Map());
  const { size } = incomplete;
  if (incomplete.get(record)?.pos === r.pos) return;
  incomplete.set(record, { pos: r.pos, depth: r.depth, keys: r.keys?.slice(), property });
  // Waiting for the end would let a list of empty messages fill the heap. A check walks the input, so there is one
  // each time that the count doubles.
  if (incomplete.size === size || size & (size + 1)) return;
  if (r.suspect) checkRequired(r, r.suspect, r.pos);
  r.suspect = record;
}

/** Throws if the record still lacks its field, and nothing after `pos` can add to it. */
export function checkRequired(r: Reader, record: object, pos: number): void {
  const missing = r.incomplete!.get(record)!;
  if ((record as Draft)[missing.property] !== undefined) return;
  const { path, settledAt } = parsePath(r.root as Schema, r.buf, missing);
  if (settledAt > pos) return;
  throw new MissingFieldError("a required field is missing", {
    path: joinPath(path, missing.property),
    offset: missing.pos,
  });
}

export class MissingFieldError extends ParseError {}
