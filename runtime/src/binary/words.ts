// Reading four bytes at a time. An engine takes as long to load one byte from an array as four from a `DataView`.

import type { Reader } from "../core/wire.js";
import * as bytewise from "./read-head.js";

/** The top bit of each byte: in a varint it says that another follows, and in text that this is not ASCII. */
const TOP_BITS = 0x80808080 | 0;
/** The bits that only the wire types without a varint have, the one of the fixed widths, and that of a length. */
const NO_VARINT = 5;
const FIXED = 1;
const HAS_LENGTH = 2;
/** A tag of two bytes, and a varint of ten. */
const LONGEST_HEAD = 12;

/** A view costs more than copying this much, so a small input is copied behind one that exists. */
const SMALL_INPUT = 2048;
const copy = /*@__PURE__*/ new Uint8Array(SMALL_INPUT);
const copyWords = /*@__PURE__*/ (() => new DataView(copy.buffer))();
/** A parse may run inside another, from a user's conversion. */
let copyInUse = false;

export function attachWords(r: Reader): void {
  const { buf } = r;
  if (buf.length <= LONGEST_HEAD) return;
  r.wordsEnd = buf.length - LONGEST_HEAD;
  if (buf.length > SMALL_INPUT || copyInUse) r.words = new DataView(buf.buffer, buf.byteOffset, buf.length);
  else {
    copyInUse = true;
    copy.set(buf);
    r.words = copyWords;
  }
}

export function releaseWords(r: Reader): void {
  if (r.words === copyWords) copyInUse = false;
}

export function isAscii({ buf, words }: Reader, start: number, stop: number): boolean {
  let bits = 0;
  if (words === undefined || stop - start < 4) for (let at = start; at < stop; at++) bits |= buf[at]!;
  else {
    // The last word overlaps the one before it.
    bits = words.getInt32(stop - 4, true);
    for (let at = start; at < stop - 4; at += 4) bits |= words.getInt32(at, true);
  }
  return (bits & TOP_BITS) === 0;
}

/** The 28 bits that four bytes of a varint hold. */
function payloadOf(word: number): number {
  const pairs = (word & 0x7f007f) | ((word >> 1) & 0x3f803f80);
  return (pairs & 0x3fff) | ((pairs >> 2) & 0xfffc000);
}

/** The bits of a word up to the end of the varint in it, given the top bits that it lacks. */
function maskOf(ends: number): number {
  return ends ^ ((ends - 1) | 0);
}

/** As in read-head.ts, which also gets whatever is rare or wrong. */
export function readHead(r: Reader, start: number): number {
  if (start < r.wordsEnd) {
    const words = r.words!;
    const pair = words.getUint16(start, true);
    const more = (pair >> 7) & 1;
    const tag = (pair & 127) | ((pair >> 1) & 0x7f80 & -more);
    const pos = start + 1 + more;
    const word = words.getInt32(pos, true);
    if (tag > 7 && tag < 0x4000) {
      const ends = ~word & TOP_BITS;
      if (tag & NO_VARINT) {
        if ((tag & (FIXED | HAS_LENGTH)) === FIXED) return readFixed(r, tag, pos, word);
        r.pos = pos;
        return tag;
      }
      if (ends !== 0) {
        const mask = maskOf(ends);
        r.low = payloadOf(word & mask);
        r.high = 0;
        r.pos = pos + 4 - (Math.clz32(mask) >> 3);
        return tag;
      }
      if (!(tag & HAS_LENGTH) && readLongVarint(r, pos, word)) return tag;
    }
  }
  return bytewise.readHead(r, start);
}

function readFixed(r: Reader, tag: number, pos: number, word: number): number {
  const isWide = (tag & NO_VARINT) === FIXED;
  r.low = word;
  r.high = isWide ? r.words!.getInt32(pos + 4, true) : 0;
  r.pos = pos + (isWide ? 8 : 4);
  return tag;
}

/** A varint of five to ten bytes, of which `first` has four. Gives `false` for a longer one. */
function readLongVarint(r: Reader, pos: number, first: number): boolean {
  const words = r.words!;
  const second = words.getInt32(pos + 4, true);
  let mask = maskOf(~second & TOP_BITS);
  const middle = payloadOf(second & mask);
  let top = 0;
  let reach = 8;
  if ((~second & TOP_BITS) === 0) {
    const third = words.getUint16(pos + 8, true);
    if ((third & 0x8080) === 0x8080) return false;
    mask = maskOf(~third & TOP_BITS);
    top = payloadOf(third & mask);
    reach = 12;
  }
  r.low = payloadOf(first) | (middle << 28);
  r.high = (middle >> 4) | (top << 24);
  r.pos = pos + reach - (Math.clz32(mask) >> 3);
  return true;
}
