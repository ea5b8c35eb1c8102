import { GenError, mismatch } from "../core/errors.js";
import { LARGEST_SPARE, MAX_DEPTH } from "../core/limits.js";
import type { Scalar, Schema } from "../core/model.js";
import { describeScalar, isBytes, isEscapedText } from "../core/scalars.js";
import { isWellFormed } from "../core/unicode.js";
import type { Writer } from "../core/wire.js";
import { findFault } from "../values/check.js";
import { engineFault, faultOf, isFault, toGenError, type Fault } from "../values/fault.js";
import type { PbOptions } from "./options.js";
import { recycle } from "./platform.js";
import type { InvalidValue } from "./writer.js";

/** The last writer, for its buffer. A call takes it away, so one made from inside another gets its own. */
let spare: Writer | undefined;

export function genPb<T>(schema: Schema<T>, value: T, options?: PbOptions): Uint8Array<ArrayBuffer> {
  const { buf, pos } = encode(schema, value, options);
  // Never a view into a pool: HTTP clients send a view's whole `buffer`, and byte streams detach it.
  return buf.slice(pos);
}

/** The message is copied, not written in place: it is built from its end, and the value may hold views of `into`. */
export function genInto(schema: Schema, value: unknown, into: Uint8Array, options: PbOptions): Uint8Array {
  if (!isBytes(into)) throw new GenError(`into: ${mismatch("a Uint8Array", into)}`);
  const { buf, pos } = encode(schema, value, options);
  const size = buf.length - pos;
  if (size > into.length) {
    throw new GenError(`the message takes ${size} bytes, and into has ${into.length}`, { code: "buffer_too_small" });
  }
  into.set(buf.subarray(pos));
  return into.subarray(0, size);
}

/** What it wrote lasts until the next call. */
function encode<T>(schema: Schema<T>, value: T, options: PbOptions | undefined): Writer {
  const maxDepth = options?.maxDepth ?? MAX_DEPTH;
  const before = spare;
  const buf = before?.viewed ?? new Uint8Array(1024);
  const view = before?.view ?? new DataView(buf.buffer);
  const discardUnknown = options?.discardUnknown;
  const w: Writer = { buf, view, viewed: buf, pos: buf.length, levels: maxDepth, escaped: false, discardUnknown };
  spare = undefined;
  try {
    schema.write(w, value);
  } catch (error) {
    throw toGenError(locateEncodeError(error, schema, value, maxDepth));
  }
  const fault = w.escaped && findFault(schema, value, maxDepth, checkText);
  if (fault) throw toGenError(fault);
  spare = w.buf.length > LARGEST_SPARE ? before : w;
  if (spare !== w) recycle(w.buf);
  return w;
}

function checkText(type: Scalar, value: unknown): string | undefined {
  if (!type.startsWith("string")) return undefined;
  return typeof value === "string" && (type === "string" ? isWellFormed(value) : isEscapedText(value))
    ? undefined
    : "string";
}

/** The primitives have judged the scalars, so the walk only looks for the one that they refused. */
function locateEncodeError(error: unknown, schema: Schema, value: unknown, maxDepth: number): Fault {
  const refused = isFault(error) ? (error as InvalidValue) : undefined;
  function checkScalar(type: Scalar, held: unknown): string | undefined {
    if (type === refused?.type && Object.is(held, refused.value)) return refused.expected;
    return held === undefined ? describeScalar(type) : checkText(type, held);
  }
  return engineFault(error) ?? findFault(schema, value, maxDepth, checkScalar) ?? faultOf(error);
}
