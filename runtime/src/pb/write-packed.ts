import { fitsFloat } from "../scalars.js";
import { isInt32, isUint32, putNegative, writeDouble, writeFloat } from "./write-numbers.js";
import { lengthOf, putVarint, reject, reserve, writeLength, type Writer } from "./writer.js";

/** Writes a packed list of the most common items, with the position in a register and one check for room. */
export function writePacked32(
  w: Writer,
  tag: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): void {
  let index = lengthOf(list);
  if (index === 0) return;
  reserve(w, index * (type === "int32" ? 10 : 5));
  const { buf, pos: end } = w;
  const zigzag = type === "sint32";
  let pos = end;
  while (index-- > 0) {
    const item: unknown = list[index];
    if (isInt32(item) && (zigzag || item >= 0)) {
      const bits = zigzag ? (item << 1) ^ (item >> 31) : item;
      if (bits >>> 14 === 0) {
        // Lengths of one and two bytes alternate at random, so they are told apart without a branch.
        const more = (127 - bits) >>> 31;
        buf[pos - 1] = bits >> 7;
        pos -= 1 + more;
        buf[pos] = bits | (more << 7);
      } else pos = putVarint(buf, pos, bits);
    } else if (type === "int32" && isInt32(item)) pos = putNegative(buf, pos, item);
    else pos = putVarint(buf, pos, type === "uint32" && isUint32(item) ? item | 0 : reject(type, item));
  }
  w.pos = pos;
  writeLength(w, tag, end - pos);
}

/** Writes a packed list of `float` or `double`. */
export function writePackedFloats(w: Writer, tag: number, list: readonly number[], width: 4 | 8): void {
  const count = lengthOf(list);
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
