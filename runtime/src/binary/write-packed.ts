import { emptyList } from "../core/empty.js";
import { fitsFloat, isInt32 } from "../core/scalars.js";
import type { Writer } from "../core/wire.js";
import { putVarint14, putVarint64 } from "./varint.js";
import { isUint32 } from "./write-numbers.js";
import { asList, reject, reserve, writeLength } from "./writer.js";

/** Writes a packed list of the most common items, with the position in a register and one check for room. */
export function writePacked32(
  w: Writer,
  tag: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): void {
  const count = list === emptyList ? 0 : asList(list).length;
  if (count === 0) return;
  reserve(w, count * (type === "int32" ? 10 : 5));
  const { view, pos: end } = w;
  const zigzag = type === "sint32";
  const small = zigzag ? 0 : 0x3fff;
  let pos = end;
  for (let index = count - 1; index >= 0; index--) {
    const item: unknown = list[index];
    if (typeof item === "number" && (item & small) === item) pos = putVarint14(view, pos, item & small);
    else if (zigzag && isInt32(item)) pos = putVarint64(view, pos, (item << 1) ^ (item >> 31), 0);
    else if (type === "uint32") pos = putVarint64(view, pos, isUint32(item) ? item | 0 : reject(type, item), 0);
    else pos = isInt32(item) ? putVarint64(view, pos, item, item >> 31) : reject(type, item);
  }
  w.pos = pos;
  writeLength(w, tag, end - pos);
}

export function writePackedBools(w: Writer, tag: number, list: readonly boolean[]): void {
  const count = list === emptyList ? 0 : asList(list).length;
  if (count === 0) return;
  reserve(w, count);
  const { buf } = w;
  const start = (w.pos -= count);
  for (let index = 0; index < count; index++) {
    const item: unknown = list[index];
    buf[start + index] = item === true ? 1 : item === false ? 0 : reject("bool", item);
  }
  writeLength(w, tag, count);
}

/** Writes a packed list of `float` or `double`. */
export function writePackedFloats(w: Writer, tag: number, list: readonly number[], width: 4 | 8): void {
  const count = list === emptyList ? 0 : asList(list).length;
  if (count === 0) return;
  reserve(w, count * width);
  const { view } = w;
  for (let index = 0, at = (w.pos -= count * width); index < count; index++, at += width) {
    const item: unknown = list[index];
    // Not `fits ? item : reject()`: for that, newer engines put each number in a box of its own.
    if (typeof item !== "number") reject(width === 8 ? "double" : "float", item);
    if (width === 8) view.setFloat64(at, item, true);
    else if (fitsFloat(item)) view.setFloat32(at, item, true);
    else reject("float", item);
  }
  writeLength(w, tag, count * width);
}
