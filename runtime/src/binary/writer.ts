import type { Schema } from "../core/model.js";
import type { Writer } from "../core/wire.js";
import { Fault } from "../values/fault.js";
import { fitsRecord, isMap, isRecord } from "../values/shape.js";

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

/** Makes room for `size` bytes, and for the 16 that a varint and its tag can take. It may replace `w.buf`. */
export function reserve(w: Writer, size: number): void {
  if (w.pos < size + 16) grow(w, size);
}

function grow(w: Writer, size: number): void {
  const { buf } = w;
  const added = buf.length + size;
  (w.buf = new Uint8Array(buf.length + added)).set(buf, added);
  w.pos += added;
}

/** The size of 32 bits, taken as unsigned. */
export function varintSize(value: number): number {
  // For these numbers, times 37 over 256 divides by 7.
  return ((38 - Math.clz32(value | 1)) * 37) >> 8;
}

/** Puts 32 bits, taken as unsigned, just before `pos`, and gives their start. */
export function putVarint(buf: Uint8Array, pos: number, value: number): number {
  const start = pos - varintSize(value);
  let at = start;
  for (; at < pos - 1; value >>>= 7) buf[at++] = value | 128;
  buf[at] = value;
  return start;
}

/**
 * Writes a varint of 32 bits and its tag. Tag 0 stands for none, as inside a packed run.
 * Nearly every field ends here, so the usual case calls nothing: an engine inlines only so much.
 */
export function writeVarint(w: Writer, tag: number, value: number): void {
  if (w.pos < 16) grow(w, 0);
  const { buf } = w;
  let { pos } = w;
  if (value >>> 14) pos = putVarint(buf, pos, value);
  else if (value > 127) {
    buf[--pos] = value >> 7;
    buf[--pos] = value | 128;
  } else buf[--pos] = value;
  if (tag >>> 7) pos = putVarint(buf, pos, tag);
  else if (tag) buf[--pos] = tag;
  w.pos = pos;
}

/** Ends a field whose value starts at `pos`. */
export function writeTag(w: Writer, pos: number, tag: number): void {
  w.pos = pos;
  if (tag) writeVarint(w, 0, tag);
}

/** How many bytes are written. Unlike `pos`, it stays true when the buffer grows. */
export function mark(w: Writer): number {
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
  return mark(w);
}

/** The same for a list. Code of the first release starts its records here too. */
export function beginWriting(w: Writer, value: unknown): number {
  if (--w.levels < 0 || !(Array.isArray(value) || isRecord(value))) reject();
  return mark(w);
}

/** For a `Value`, which has only optional fields, so that `{ a: 1 }` would pass for an empty one. */
export function refuseJsonData(schema: Schema, value: unknown): void {
  if (!fitsRecord(schema, value)) reject();
}

/** Ends a message body, and gives its size. */
export function endWriting(w: Writer, since: number): number {
  w.levels++;
  return mark(w) - since;
}

/** The caller reads the length: here, that look-up would meet too many kinds of array to stay fast. */
export function asList<T>(list: readonly T[]): readonly T[] {
  return Array.isArray(list) ? list : reject();
}

export function sizeOf(map: ReadonlyMap<unknown, unknown>): number {
  return isMap(map) ? map.size : reject();
}
