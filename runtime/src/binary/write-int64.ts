// The 64-bit integers. `split` is given where TypeScript does not hold them as a `bigint`.

import { emptyList } from "../core/empty.js";
import type { Int64Scalar, Scalar } from "../core/model.js";
import { isInt32 } from "../core/scalars.js";
import type { Writer } from "../core/wire.js";
import { highHalf, lowHalf } from "./scratch.js";
import { splitInt64, splitPiqiInteger, type Split } from "./split-int64.js";
import { putVarint14, putVarint64 } from "./varint.js";
import { isUint32, writeSint32 } from "./write-numbers.js";
import { asList, reserve, writeLength, writeTag, writeVarint, writeVarint64 } from "./writer.js";

function writeHalves(w: Writer, tag: number): void {
  if (highHalf() === 0) writeVarint(w, tag, lowHalf());
  else writeVarint64(w, tag, lowHalf(), highHalf());
}

export function writeInt64(w: Writer, tag: number, value: unknown, split: Split = splitInt64): void {
  split(value, "int64", false);
  writeHalves(w, tag);
}

export function writeUint64(w: Writer, tag: number, value: unknown, split: Split = splitInt64): void {
  split(value, "uint64", true);
  writeHalves(w, tag);
}

export function writeSint64(w: Writer, tag: number, value: unknown, split: Split = splitInt64): void {
  split(value, "sint64", false);
  writeZigzagHalves(w, tag);
}

function writeZigzagHalves(w: Writer, tag: number): void {
  const sign = highHalf() >> 31;
  writeVarint64(w, tag, (lowHalf() << 1) ^ sign, ((highHalf() << 1) | (lowHalf() >>> 31)) ^ sign);
}

/** Piqi's `int`, which has the bytes of a `sint64`. */
export function writeInt(w: Writer, tag: number, value: unknown, type: Scalar = "int"): void {
  if (isInt32(value)) return writeSint32(w, tag, value);
  splitPiqiInteger(value, type, false);
  writeZigzagHalves(w, tag);
}

/** Piqi's `uint`, which has the bytes of a `uint64`. */
export function writeUint(w: Writer, tag: number, value: unknown, type: Scalar = "uint"): void {
  if (isUint32(value)) return writeVarint(w, tag, value);
  splitPiqiInteger(value, type, true);
  writeHalves(w, tag);
}

function writeFixedHalves(w: Writer, tag: number): void {
  reserve(w, 0);
  const { view, pos } = w;
  view.setInt32(pos - 8, lowHalf(), true);
  view.setInt32(pos - 4, highHalf(), true);
  writeTag(w, pos - 8, tag);
}

export function writeSfixed64(w: Writer, tag: number, value: unknown, split: Split = splitInt64): void {
  split(value, "sfixed64", false);
  writeFixedHalves(w, tag);
}

export function writeFixed64(w: Writer, tag: number, value: unknown, split: Split = splitInt64): void {
  split(value, "fixed64", true);
  writeFixedHalves(w, tag);
}

/** Writes a packed list of the two common kinds, with one check for room. */
export function writePacked64(
  w: Writer,
  tag: number,
  list: readonly unknown[],
  type: Extract<Int64Scalar, "int64" | "uint64">,
  split: Split = splitInt64,
): void {
  const count = list === emptyList ? 0 : asList(list).length;
  if (count === 0) return;
  reserve(w, count * 10);
  const { view, pos: end } = w;
  const unsigned = type === "uint64";
  let pos = end;
  for (let index = count - 1; index >= 0; index--) {
    split(list[index], type, unsigned);
    const low = lowHalf();
    const high = highHalf();
    pos = (low >>> 14) | high ? putVarint64(view, pos, low, high) : putVarint14(view, pos, low);
  }
  w.pos = pos;
  writeLength(w, tag, end - pos);
}
