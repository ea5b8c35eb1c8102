import { GenError, reasonOf } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import type { Schema } from "../model.js";
import type { PbOptions } from "./format.js";
import { blame } from "./gen-path.js";
import type { Misfit, Writer } from "./writer.js";

/** A buffer that grew past this is dropped after use, so that one large message leaves nothing behind. */
const KEPT = 1 << 20;

/** The buffer between calls. A call takes it away, so one made from inside another gets its own. */
let spare: Uint8Array<ArrayBuffer> | undefined;

export function genPb<T>(schema: Schema<T>, value: T, options?: PbOptions): Uint8Array<ArrayBuffer> {
  const maxDepth = options?.maxDepth ?? MAX_DEPTH;
  const buf = spare ?? new Uint8Array(1024);
  const w: Writer = { buf, pos: buf.length, levels: maxDepth, discardUnknown: options?.discardUnknown ?? false };
  spare = undefined;
  try {
    schema.write(w, value);
    spare = w.buf.length > KEPT ? buf : w.buf;
    return w.buf.slice(w.pos);
  } catch (error) {
    try {
      blame(schema, value, Object(error) as Misfit, maxDepth);
    } catch (placed) {
      if (placed instanceof GenError) throw placed;
    }
    // Memory or the stack ran out, or a getter threw.
    throw new GenError(reasonOf(error));
  }
}
