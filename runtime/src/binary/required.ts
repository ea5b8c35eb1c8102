// A message may come in several parts, so a required field is only missing once no later part can bring it.
import type { Draft, Schema } from "../core/model.js";
import type { Reader } from "../core/wire.js";
import { missingRequired, type Fault } from "../values/fault.js";
import { parsePath } from "./parse-path.js";

/** Notes, after `endMessage`, that a required field has not come yet. */
export function missingField(r: Reader, record: object, property: string): void {
  const incomplete = (r.incomplete ??= new Map());
  const { size } = incomplete;
  if (incomplete.get(record)?.pos === r.pos) return;
  incomplete.set(record, { pos: r.pos, depth: r.depth, keys: r.keys?.slice(), valuelessAt: r.valuelessAt, property });
  // Waiting for the end would let a list of empty messages fill the heap. A check walks the input, so there is one
  // each time that the count doubles.
  if (incomplete.size === size || size & (size + 1)) return;
  const fault = r.suspect && stillMissing(r, r.suspect, r.pos);
  if (fault) throw fault;
  r.suspect = record;
}

/** Once the reading has stopped: the fault of the first record that closed at `from` or later, and lacks a field. */
export function firstMissing(r: Reader, from: number): Fault | undefined {
  if (r.incomplete === undefined) return undefined;
  for (const [record, { pos }] of r.incomplete) {
    const fault = pos >= from && stillMissing(r, record, Infinity);
    if (fault) return fault;
  }
  return undefined;
}

/** The fault, if the record still lacks its field, and nothing after `pos` can add to it. */
function stillMissing(r: Reader, record: object, pos: number): Fault | undefined {
  const missing = r.incomplete!.get(record)!;
  if ((record as Draft)[missing.property] !== undefined) return undefined;
  const { path, settledAt } = parsePath(r.root as Schema, r.buf, missing);
  return settledAt > pos ? undefined : missingRequired(`${path}.${missing.property}`, missing.pos);
}
