import { isInt32, isUint32, writeInt32 } from "./write-numbers.js";
import { lengthOf, mark, putVarint, reject, reserve, writeLength, type Writer } from "./writer.js";

/** Writes a packed list of the most common items, with the position in a register and one check for room. */
export function writePacked32(
  w: Writer,
  tag: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): void {
  let index = lengthOf(list);
  if (index === 0) return;
  const since = mark(w);
  reserve(w, index * (type === "int32" ? 10 : 5));
  const { buf } = w;
  const zigzag = type === "sint32";
  let { pos } = w;
  while (index-- > 0) {
    const item: unknown = list[index];
    if (isInt32(item) && (zigzag || item >= 0)) pos = putVarint(buf, pos, zigzag ? (item << 1) ^ (item >> 31) : item);
    else if (type === "int32") {
      w.pos = pos;
      writeInt32(w, 0, item);
      pos = w.pos;
    } else pos = putVarint(buf, pos, !zigzag && isUint32(item) ? item | 0 : reject(type, item));
  }
  w.pos = pos;
  writeLength(w, tag, mark(w) - since);
}
