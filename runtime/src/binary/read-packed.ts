import type { Reader } from "../core/wire.js";
import { faultOf, within, type Fault } from "../values/fault.js";
import { readBool, readDouble, readFloat, readInt32 } from "./read-numbers.js";
import { checkBounds, readEnd } from "./reader.js";

/** A list with room for `count` more. One that is sized first is filled without growing and copying. */
export function withRoom<T>(list: readonly T[], count: number): T[] {
  if (list.length === 0) return new Array<T>(count);
  (list as T[]).length += count;
  return list as T[];
}

export function countVarints({ buf, pos }: Reader, stop: number): number {
  let count = stop - pos;
  for (let at = pos; at < stop; at++) count -= buf[at]! >> 7;
  return count;
}

/** How many items a packed run has up to `stop`. `width` is the size of an item, or 0 for varints. */
export function countItems(r: Reader, stop: number, width: number): number {
  return width === 0 ? countVarints(r, stop) : Math.floor((stop - r.pos) / width);
}

/** A wrong item has its index in the path. Where the run itself is malformed, there are no items to count. */
export function atIndex(error: unknown, index: number): Fault {
  const fault = faultOf(error);
  return fault.code === undefined ? fault : within(fault, "", index);
}

/** Adds a packed run to a list. */
export function readPacked<T>(
  r: Reader,
  end: number,
  list: readonly T[],
  width: number,
  read: (r: Reader) => T,
): readonly T[] {
  const stop = readEnd(r, end);
  let index = list.length;
  const items = withRoom(list, countItems(r, stop, width));
  try {
    for (; r.pos < stop; index++) items[index] = read(r);
  } catch (error) {
    throw atIndex(error, index);
  }
  checkBounds(r, stop);
  return items;
}

/** `readPacked` for `float` and `double`. Arrays made here hold nothing else, so the engine keeps their items unboxed. */
export function readPackedFloats(r: Reader, end: number, list: readonly number[], width: 4 | 8): readonly number[] {
  if (list.length > 0) return readPacked(r, end, list, width, width === 8 ? readDouble : readFloat);
  const stop = readEnd(r, end);
  const { buf, pos } = r;
  const count = Math.floor((stop - pos) / width);
  const items = new Array<number>(count);
  let index = 0;
  // A view costs as much as a dozen items.
  if (count > 12) {
    const view = new DataView(buf.buffer, buf.byteOffset + pos, stop - pos);
    if (width === 8) for (; index < count; index++) items[index] = view.getFloat64(index * 8, true);
    else for (; index < count; index++) items[index] = view.getFloat32(index * 4, true);
    r.pos += count * width;
  }
  while (r.pos < stop) items[index++] = width === 8 ? readDouble(r) : readFloat(r);
  checkBounds(r, stop);
  return items;
}

/** `readPacked` for `bool`, whose items nearly always have one byte. */
export function readPackedBools(r: Reader, end: number, list: readonly boolean[]): readonly boolean[] {
  const { buf, pos: start } = r;
  if (list.length === 0) {
    const stop = readEnd(r, end);
    const { pos } = r;
    const items = new Array<boolean>(stop - pos);
    let at = pos;
    for (; at < stop && buf[at]! < 128; at++) items[at - pos] = buf[at] !== 0;
    r.pos = at === stop ? stop : start;
    if (at === stop) return items;
  }
  return readPacked(r, end, list, 0, readBool);
}

/** `readPacked` for the most common items, with the position in a register and no call for up to three bytes. */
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
  // The last byte is left for `readInt32`, so that the byte after the first is always there.
  while (pos < stop - 1) {
    const first = buf[pos]!;
    const second = buf[pos + 1]!;
    // Lengths of one and two bytes alternate at random, so they are told apart without a branch.
    const more = first >> 7;
    let value = (first & 127) | ((second & 127 & -more) << 7);
    pos += 1 + more;
    if ((first & second) > 127) {
      const third = buf[pos++]!;
      if (third < 128) value |= third << 14;
      else {
        r.pos = pos - 3;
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
  if (pos < stop) {
    const value = readInt32(r);
    items[index] = zigzag ? (value >>> 1) ^ -(value & 1) : value;
  }
  checkBounds(r, stop);
  return items;
}
