// Each of these adds the packed run from `r.pos` to `stop` to a list.

import type { Reader } from "../core/wire.js";
import { faultOf, within, type Fault } from "../values/fault.js";
import { toBool, toDouble, toFloat, toSint32, type FromBits } from "./from-bits.js";
import { readFixed, readVarint } from "./read-head.js";
import { checkBounds } from "./reader.js";

/** A list with room for `count` more. One that is sized first is filled without growing and copying. */
export function withRoom<T>(list: readonly T[], count: number): T[] {
  if (list.length === 0) return new Array<T>(count);
  (list as T[]).length += count;
  return list as T[];
}

function wordsOf(r: Reader): DataView {
  return (r.words ??= new DataView(r.buf.buffer, r.buf.byteOffset, r.buf.length));
}

/** How many of a word's bytes have their top bit set. */
function countTopBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x01010101) >>> 24;
}

export function countVarints(r: Reader, stop: number): number {
  let at = r.pos;
  let count = stop - at;
  if (count < 4) {
    for (; at < stop; at++) count -= r.buf[at]! >> 7;
    return count;
  }
  const words = wordsOf(r);
  for (; at < stop - 4; at += 4) count -= countTopBits(words.getInt32(at, true));
  // The last word, without the bytes that are counted already.
  return count - countTopBits(words.getInt32(stop - 4, true) >>> (8 * (at + 4 - stop)));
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

/** For any items that can be packed. */
export function readPacked<T>(
  r: Reader,
  stop: number,
  list: readonly T[],
  width: number,
  convert: FromBits<T>,
): readonly T[] {
  const { buf } = r;
  let { pos } = r;
  let index = list.length;
  const items = withRoom(list, countItems(r, stop, width));
  try {
    for (; pos < stop; index++) {
      let low = buf[pos]!;
      let high = 0;
      if (width === 0 && low < 128) pos++;
      else if (width === 0 && buf[pos + 1]! < 128) {
        low = (low & 127) | (buf[pos + 1]! << 7);
        pos += 2;
      } else if (width === 0 && buf[pos + 2]! < 128) {
        low = (low & 127) | ((buf[pos + 1]! & 127) << 7) | (buf[pos + 2]! << 14);
        pos += 3;
      } else {
        r.pos = pos;
        low = width === 0 ? readVarint(r) : readFixed(r, width);
        high = r.high | 0;
        pos = r.pos;
      }
      items[index] = convert(low, high);
    }
  } catch (error) {
    r.pos = pos;
    throw atIndex(error, index);
  }
  r.pos = pos;
  checkBounds(r, stop);
  return items;
}

/** For `float` and `double`. Arrays made here hold nothing else, so the engine keeps their items unboxed. */
export function readPackedFloats(r: Reader, stop: number, list: readonly number[], width: 4 | 8): readonly number[] {
  if (list.length > 0) return readPacked(r, stop, list, width, width === 8 ? toDouble : toFloat);
  const { pos } = r;
  const count = Math.floor((stop - pos) / width);
  const items = new Array<number>(count);
  const words = wordsOf(r);
  if (width === 8) for (let index = 0; index < count; index++) items[index] = words.getFloat64(pos + index * 8, true);
  else for (let index = 0; index < count; index++) items[index] = words.getFloat32(pos + index * 4, true);
  // A last item that is cut short runs over the end.
  r.pos = pos + Math.ceil((stop - pos) / width) * width;
  checkBounds(r, stop);
  return items;
}

/** For `bool`, whose items nearly always have one byte. */
export function readPackedBools(r: Reader, stop: number, list: readonly boolean[]): readonly boolean[] {
  const { buf, pos } = r;
  if (list.length === 0) {
    const items = new Array<boolean>(stop - pos);
    let at = pos;
    for (; at < stop && buf[at]! < 128; at++) items[at - pos] = buf[at] !== 0;
    if (at === stop) {
      r.pos = stop;
      return items;
    }
  }
  return readPacked(r, stop, list, 0, toBool);
}

/** For the most common items, with no call for up to three bytes. */
export function readPacked32(
  r: Reader,
  stop: number,
  list: readonly number[],
  type: "int32" | "uint32" | "sint32",
): readonly number[] {
  const { buf } = r;
  const words = wordsOf(r);
  const zigzag = type === "sint32";
  let { pos } = r;
  let index = list.length;
  const items = withRoom(list, countVarints(r, stop));
  // The last byte is left for `readVarint`, so that the byte after the first is always there.
  while (pos < stop - 1) {
    const pair = words.getUint16(pos, true);
    // Lengths of one and two bytes alternate at random, so they are told apart without a branch.
    const more = (pair >> 7) & 1;
    let value = (pair & 127) | ((pair >> 1) & 0x3f80 & -more);
    pos = (pos + 1 + more) | 0;
    if ((pair & 0x8080) === 0x8080) {
      const third = buf[pos++]!;
      if (third < 128) value |= third << 14;
      else {
        r.pos = pos - 3;
        value = readVarint(r);
        pos = r.pos;
        if (value < 0 && type === "uint32") {
          items[index++] = value >>> 0;
          continue;
        }
      }
    }
    items[index++] = zigzag ? toSint32(value) : value;
  }
  r.pos = pos;
  if (pos < stop) {
    const value = buf[pos]! < 128 ? buf[r.pos++]! : readVarint(r);
    items[index] = zigzag ? toSint32(value) : value;
  }
  checkBounds(r, stop);
  return items;
}
