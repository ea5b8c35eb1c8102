import { ParseError, mismatch } from "../core/errors.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Schema } from "../core/model.js";
import { isBytes } from "../core/scalars.js";
import { faultOf, within, type Fault } from "../values/fault.js";
import { parseErrorOf } from "./fail.js";
import type { PbOptions } from "./options.js";
import { parsePath } from "./parse-path.js";
import { attachWords, releaseWords } from "./platform.js";
import { createReader } from "./reader.js";
import { firstMissing } from "./required.js";

export function parsePb<T>(schema: Schema<T>, input: Uint8Array, options?: PbOptions): T {
  if (!isBytes(input)) throw new ParseError(mismatch("a Uint8Array", input));
  const r = createReader(input, options?.maxDepth ?? MAX_DEPTH, options?.discardUnknown);
  r.root = schema;
  r.copyBytes = options?.copyBytes;
  attachWords(r);
  let fault: Fault | undefined;
  try {
    const value = schema.read(r, input.length);
    fault = firstMissing(r, 0);
    if (fault === undefined) return value;
  } catch (error) {
    fault = faultOf(error);
    // A user's conversion gets its record before anyone has asked for the required fields.
    if (fault.code === "conversion_failed") fault = firstMissing(r, r.pos) ?? fault;
  } finally {
    releaseWords(r);
  }
  // A head that ran over the end of its message left the reader in the field after that.
  r.pos = Math.min(r.pos, fault.offset ?? r.pos);
  if (fault.code !== "missing_field") within(fault, parsePath(schema, input, r, fault.path !== "").path);
  throw parseErrorOf(fault, r);
}
