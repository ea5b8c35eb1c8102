import { readInt32 } from "./read-numbers.js";
import { finish, readEnd, type Reader } from "./reader.js";

/** A list with room for `count` more. One that is sized first is filled without growing and copying. */
function withRoom<T>(list: readonly T[], count: number): T[] {
  if (list.length === 0) return new Array<T>(count);
  (list as T[]).length += count;
  return list as T[];
}

function countVarints({ buf, pos }: Reader, stop: number): number {
  let count = stop - pos;
  for (let at = pos; at < stop; at++) count -= buf[at]! >> 7;
  return count;
}

/** Adds a packed run to a list. `width` is the size of an item, or 0 for varints. */
export function readPacked<T>(
  r: Reader,
  end: number,
  list: readonly T[],
  width: number,
  read: (r: Reader) => T,
): readonly T[] {
  const stop = readEnd(r, end);
  let index = list.length;
  const items = withRoom(list, width === 0 ? countVarints(r, stop) : Math.floor((stop - r.pos) / width));
  while (r.pos < stop) items[index++] = read(r);
  finish(r, stop);
  return items;
}

/** `readPacked` for the most common items, with the position in a register and no call for a short varint. */
export function readPacked32(
  r: Reader,
  end: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): readonly number[] {
  const stop = readEnd(r, end);
  const { buf } = r;
  const zigzag = type === "sint32";
  let { pos } = r;
  let index = list.length;
  const items = withRoom(list, countVarints(r, stop));
  while (pos < stop) {
    let value = buf[pos++]!;
    if (value > 127) {
      const second = buf[pos++]!;
      if (second < 128) value = (value & 127) | (second << 7);
      else {
        r.pos = pos - 2;
        value = readInt32(r);
        pos = r.pos;
        if (value < 0 && type === "uint32") {
          items[index++] = value >>> 0;
          continue;
        }
      }
    }
    items[index++] = zigzag ? (value >>> 1) ^ -(value & 1) : value;
  }
  r.pos = pos;
  finish(r, stop);
  return items;
}
