import type { Reader } from "../core/wire.js";
import { depthExceeded } from "../values/fault.js";
import { fail, truncated } from "./fail.js";
import { readTag } from "./read-head.js";

export function createReader(buf: Uint8Array, maxDepth: number, discardUnknown?: boolean): Reader {
  // With every property there from the start, all readers have one hidden class.
  return {
    buf,
    pos: 0,
    low: 0,
    high: 0,
    depth: 0,
    maxDepth,
    discardUnknown,
    copyBytes: undefined,
    buffer: undefined,
    offset: 0,
    words: undefined,
    wordsEnd: 0,
    text: "",
    textAt: 0,
    groupEnd: 0,
    groupDepth: -1,
    keys: undefined,
    valuelessAt: -1,
    atBadVarint: false,
    incomplete: undefined,
    suspect: undefined,
    root: undefined,
  };
}

/** Where a value of this length ends. It must not pass `end`. */
export function endOfValue(pos: number, length: number, end: number): number {
  return length < 0 || length > end - pos ? truncated(pos < end ? pos : end) : pos + length;
}

/** Reads a length, and gives the position where it runs out. */
export function readEnd(r: Reader, end: number): number {
  const length = readTag(r);
  return endOfValue(r.pos, length, end);
}

/** Checks that the last value did not run over `end`. */
export function checkBounds(r: Reader, end: number): void {
  if (r.pos > end) {
    r.pos = end;
    truncated();
  }
}

/** Starts a message body, and gives its position. */
export function beginMessage(r: Reader): number {
  if (++r.depth > r.maxDepth) throw depthExceeded(r.maxDepth);
  return r.pos;
}

/** Ends a message body, whose last field ended at `pos`. */
export function endMessage(r: Reader, end: number, pos = r.pos): void {
  endEntry(r, end, pos);
  r.depth--;
}

/** The same for a map's entry, which is no level of its own. */
export function endEntry(r: Reader, end: number, pos: number): void {
  r.pos = pos;
  if (pos > end) checkBounds(r, end);
}

/** Reads a message that stands between group tags. `readUnknown` notices the closing one. */
export function readGroup<T>(
  r: Reader,
  tag: number,
  end: number,
  read: (r: Reader, end: number, previous?: T) => T,
  previous?: T,
): T {
  const { groupEnd, groupDepth } = r;
  r.groupEnd = tag + 1;
  r.groupDepth = r.depth + 1;
  const value = read(r, end, previous);
  if (r.groupEnd !== 0) truncated();
  r.groupEnd = groupEnd;
  r.groupDepth = groupDepth;
  return value;
}

/** Notes the key of the map entry whose value comes next. */
export function noteKey(r: Reader, key: unknown): void {
  (r.keys ??= [])[r.depth] = key;
}

/** The value of a variant or a wrapped scalar, which the data must hold. */
export function requireValue<T>(value: T | undefined): T {
  return value === undefined ? fail("the data holds no known value", "invalid_value") : value;
}
