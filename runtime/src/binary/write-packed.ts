import { emptyList } from "../core/empty.js";
import { fitsFloat, isInt32 } from "../core/scalars.js";
import type { Writer } from "../core/wire.js";
import { isUint32, putNegative, writeDouble, writeFloat } from "./write-numbers.js";
import { asList, putVarint, reject, reserve, writeLength } from "./writer.js";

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
  const { buf, pos: end } = w;
  const zigzag = type === "sint32";
  const small = zigzag ? 0 : 0x3fff;
  let pos = end;
  for (let index = count - 1; index >= 0; index--) {
    const item: unknown = list[index];
    if (typeof item === "number" && (item & small) === item) {
      // Lengths of one and two bytes alternate at random, so they are told apart without a branch.
      const more = (127 - item) >>> 31;
      buf[pos - 1] = item >> 7;
      pos = (pos - 1 - more) | 0;
      buf[pos] = item | (more << 7);
    } else if (zigzag && isInt32(item)) pos = putVarint(buf, pos, (item << 1) ^ (item >> 31));
    else pos = putItem(buf, pos, item, type);
  }
  w.pos = pos;
  writeLength(w, tag, end - pos);
}

function putItem(buf: Uint8Array, pos: number, item: unknown, type: "int32" | "uint32" | "sint32"): number {
  if (type === "uint32") return putVarint(buf, pos, isUint32(item) ? item | 0 : reject(type, item));
  if (!isInt32(item)) reject(type, item);
  return item < 0 ? putNegative(buf, pos, item) : putVarint(buf, pos, item);
}

/** Writes a packed list of `float` or `double`. */
export function writePackedFloats(w: Writer, tag: number, list: readonly number[], width: 4 | 8): void {
  const count = list === emptyList ? 0 : asList(list).length;
  if (count === 0) return;
  // A view costs as much as a dozen items.
  if (count > 12) {
    reserve(w, count * width);
    const view = new DataView(w.buf.buffer, (w.pos -= count * width));
    for (let index = 0; index < count; index++) {
      const item: unknown = list[index];
      if (width === 8) view.setFloat64(index * 8, typeof item === "number" ? item : reject("double", item), true);
      else view.setFloat32(index * 4, typeof item === "number" && fitsFloat(item) ? item : reject("float", item), true);
    }
  } else for (let index = count; index-- > 0;) (width === 8 ? writeDouble : writeFloat)(w, 0, list[index]);
  writeLength(w, tag, count * width);
}
