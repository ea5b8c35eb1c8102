import { ParseError, reasonOf } from "../core/errors.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Schema } from "../core/model.js";
import { isBytes, mismatch } from "../core/scalars.js";
import type { PbOptions } from "./options.js";
import { parsePath } from "./parse-path.js";
import { createReader, fail } from "./reader.js";
import { MissingFieldError, checkRequired } from "./required.js";

export function parsePb<T>(schema: Schema<T>, input: Uint8Array, options?: PbOptions): T {
  if (!isBytes(input)) fail(mismatch("a Uint8Array", input));
  const r = createReader(input, options?.maxDepth ?? MAX_DEPTH, options?.discardUnknown);
  r.root = schema;
  try {
    const value = schema.read(r, input.length);
    r.incomplete?.forEach((_, record) => checkRequired(r, record, Infinity));
    return value;
  } catch (error) {
    if (error instanceof MissingFieldError) throw error;
    // Besides `fail`, this can be a user's conversion, or the stack running out under a raised maxDepth.
    const { path } = parsePath(schema, input, r);
    throw new ParseError(reasonOf(error), { path, offset: Math.min(r.pos, input.length) });
  }
}
