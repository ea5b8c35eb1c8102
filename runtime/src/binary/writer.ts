import type { Schema } from "../core/model.js";
import type { Writer } from "../core/wire.js";
import { emptyList, emptyMap, emptyObject } from "../core/empty.js";
import { Fault } from "../values/fault.js";
import { keysOf } from "../values/maps.js";
import { fitsRecord, isMap, isRecord } from "../values/shape.js";
import { allocate } from "./platform.js";
import { putVarint14, putVarint64 } from "./varint.js";

/** What the primitives throw. `genPb` finds the place afterwards, so writing a good value keeps no path. */
export interface InvalidValue extends Fault {
  readonly type?: string | undefined;
  readonly value?: unknown;
  /** The type as the message names it. */
  readonly expected?: string | undefined;
}

/** Refuses a value of a scalar. Any other fault needs no arguments: `genPb` sees that for itself. */
export function reject(type?: string, value?: unknown, expected = type): never {
  throw Object.assign(new Fault("the value does not fit its type"), { type, value, expected });
}

/** What a varint and its tag can take, with the bytes that their stores spill into. */
const MARGIN = 20;

/** Makes room for `size` bytes, a varint and a tag. It may replace `w.buf` and `w.view`. */
export function reserve(w: Writer, size: number): void {
  if (w.pos < size + MARGIN || w.viewed !== w.buf) grow(w, size);
}

function grow(w: Writer, size: number): void {
  const { buf, pos } = w;
  if (pos < size + MARGIN) {
    w.buf = allocate(2 * buf.length + size);
    w.pos += w.buf.length - buf.length;
    w.buf.set(buf.subarray(pos), w.pos);
  }
  w.view = new DataView((w.viewed = w.buf).buffer);
}

/**
 * Writes a varint of 32 bits and its tag. Tag 0 stands for none, as inside a packed run.
 * Nearly every field ends here, so the usual case is short enough for an engine to inline.
 */
export function writeVarint(w: Writer, tag: number, value: number): void {
  const { pos } = w;
  if ((tag | value) >>> 7 || tag === 0 || pos < MARGIN || w.viewed !== w.buf)
    return writeVarint64(w, tag, value | 0, 0);
  w.view.setUint16((w.pos = pos - 2), tag | (value << 8), true);
}

export function writeVarint64(w: Writer, tag: number, low: number, high: number): void {
  reserve(w, 0);
  const { view, pos } = w;
  writeTag(w, (low >>> 14) | high ? putVarint64(view, pos, low, high) : putVarint14(view, pos, low), tag);
}

/** Ends a field whose value starts at `pos`. */
export function writeTag(w: Writer, pos: number, tag: number): void {
  w.pos = tag === 0 ? pos : tag >>> 14 ? putVarint64(w.view, pos, tag | 0, 0) : putVarint14(w.view, pos, tag);
}

/** How many bytes are written. Unlike `pos`, it stays true when the buffer grows. */
export function bytesWritten(w: Writer): number {
  return w.buf.length - w.pos;
}

/** Makes a field of the last `size` bytes written. */
export { writeVarint as writeLength };

export function writeGroup<T>(w: Writer, tag: number, write: (w: Writer, value: T) => number, value: T): void {
  writeVarint(w, 0, tag + 1);
  write(w, value);
  writeVarint(w, 0, tag);
}

/**
 * Starts the body of a record or a variant, and gives the mark. Generated code looks up the value's `constructor` itself:
 * here, that look-up meets objects of every type, and costs a tenth of the time.
 */
export function beginRecord(w: Writer, value: unknown, constructor?: unknown): number {
  if (--w.levels < 0 || (constructor !== Object && !isRecord(value))) reject();
  return bytesWritten(w);
}

/** The same for a list. Code of the first release starts its records here too. */
export function beginList(w: Writer, value: unknown): number {
  if (--w.levels < 0 || !(Array.isArray(value) || isRecord(value))) reject();
  return bytesWritten(w);
}

/** For a `Value`, which has only optional fields, so that `{ a: 1 }` would pass for an empty one. */
export function refuseJsonData(schema: Schema, value: unknown): void {
  if (!fitsRecord(schema, value)) reject();
}

/** Ends a message body, and gives its size. */
export function endWriting(w: Writer, since: number): number {
  w.levels++;
  return bytesWritten(w) - since;
}

/** The caller reads the length: here, that look-up would meet too many kinds of array to stay fast. */
export function asList<T>(list: readonly T[]): readonly T[] {
  return Array.isArray(list) ? list : reject();
}

export function mapSize(map: ReadonlyMap<unknown, unknown>): number {
  return map === emptyMap ? 0 : isMap(map) ? map.size : reject();
}

/** The keys of a map that is held as an object. */
export function objectKeys(map: unknown): readonly string[] {
  return map === emptyObject ? emptyList : isRecord(map) ? keysOf(map) : reject();
}
