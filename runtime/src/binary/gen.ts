import { MAX_DEPTH } from "../core/limits.js";
import type { Schema } from "../core/model.js";
import type { Writer } from "../core/wire.js";
import { blame } from "./gen-path.js";
import type { PbOptions } from "./options.js";
import type { Misfit } from "./writer.js";

/** The buffer between calls. A call takes it away, so one made from inside another gets its own. */
let spare: Uint8Array<ArrayBuffer> | undefined;

export function genPb<T>(schema: Schema<T>, value: T, options?: PbOptions): Uint8Array<ArrayBuffer> {
  const maxDepth = options?.maxDepth ?? MAX_DEPTH;
  const buf = spare ?? new Uint8Array(1024);
  const w: Writer = { buf, pos: buf.length, levels: maxDepth, discardUnknown: options?.discardUnknown };
  spare = undefined;
  try {
    schema.write(w, value);
    // A buffer that grew past a mebibyte is dropped, so that one large message leaves nothing behind.
    spare = w.buf.length > 1 << 20 ? buf : w.buf;
    // Never a view into a pool: HTTP clients send a view's whole `buffer`, and byte streams detach it.
    return w.buf.slice(w.pos);
  } catch (error) {
    throw blame(schema, value, error as Misfit, maxDepth);
  }
}
