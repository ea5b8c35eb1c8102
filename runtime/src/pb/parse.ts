import { ParseError, joinPath, reasonOf } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import type { Draft, Schema } from "../model.js";
import { isBytes, mismatch } from "../scalars.js";
import type { PbOptions } from "./format.js";
import { parsePath } from "./parse-path.js";
import { createReader, fail, type Lack } from "./reader.js";

export function parsePb<T>(schema: Schema<T>, input: Uint8Array, options?: PbOptions): T {
  if (!isBytes(input)) fail(mismatch("a Uint8Array", input));
  const r = createReader(input, options?.maxDepth ?? MAX_DEPTH, options?.discardUnknown);
  let lack: Lack | undefined;
  try {
    const value = schema.read(r, input.length);
    lack = r.lacking?.find(({ record, property }) => (record as Draft)[property] === undefined);
    return lack ? fail("a required field is missing") : value;
  } catch (error) {
    // Besides `fail`, this can be a user's conversion, or the stack running out under a raised maxDepth.
    const stop = lack ?? r;
    const path = parsePath(schema, input, stop);
    throw new ParseError(reasonOf(error), {
      path: lack ? joinPath(path, lack.property) : path,
      offset: Math.min(stop.pos, input.length),
    });
  }
}
