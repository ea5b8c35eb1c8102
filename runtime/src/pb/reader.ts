import { ParseError } from "../errors.js";
import { tooDeep } from "../limits.js";

/**
 * The state of one binary `parse`.
 *
 * Primitives are functions over this object, not methods, so that a bundle keeps only those that its types use.
 * A varint is read without a check on each byte: past the input it reads `undefined`, which takes the slow path,
 * and past the end of a message it is caught when that message closes.
 */
export interface Reader {
  readonly buf: Uint8Array;
  pos: number;
  /** How many messages are open. */
  depth: number;
  readonly maxDepth: number;
  readonly discardUnknown: boolean;
  /** The tag that ends the innermost group, and that group's depth. */
  groupEnd: number;
  groupDepth: number;
  /** By depth, the key of the map entry being read. Only errors use it. */
  keys: unknown[] | undefined;
  /** Required fields that were missing when their message closed. A later part of the message may still bring them. */
  lacking: Lack[] | undefined;
}

export interface Lack extends Pick<Reader, "pos" | "depth" | "keys"> {
  readonly record: object;
  readonly property: string;
}

export function createReader(buf: Uint8Array, maxDepth: number, discardUnknown: boolean): Reader {
  return {
    buf,
    pos: 0,
    depth: 0,
    maxDepth,
    discardUnknown,
    groupEnd: 0,
    groupDepth: 0,
    keys: undefined,
    lacking: undefined,
  };
}

/** Stops the parse. `parsePb` adds the path and the offset. */
export function fail(reason: string): never {
  throw new ParseError(reason);
}

export function truncated(): never {
  fail("the data ends inside a field");
}

/** Reads a tag or a length: a varint that must fit 32 bits. */
export function readTag(r: Reader): number {
  const byte = r.buf[r.pos++]!;
  return byte < 128 ? byte : readLongTag(r, byte);
}

function readLongTag(r: Reader, first: number): number {
  let value = first & 127;
  for (let shift = 7; ; shift += 7) {
    const byte = r.buf[r.pos++] ?? truncated();
    if (shift === 28 && byte > 15) fail("a varint does not fit 32 bits");
    value |= (byte & 127) << shift;
    if (byte < 128) return value >>> 0;
  }
}

/** Reads a length, checks it against what is left before `end`, and gives the position where it runs out. */
export function readEnd(r: Reader, end: number): number {
  const stop = readTag(r) + r.pos;
  if (stop > end) truncated();
  return stop;
}

/** Checks that the last value did not run over `end`. */
export function finish(r: Reader, end: number): void {
  if (r.pos > end) {
    r.pos = end;
    truncated();
  }
}

/** Starts a message body. */
export function open(r: Reader): void {
  if (++r.depth > r.maxDepth) fail(tooDeep(r.maxDepth));
}

/** Ends a message body. */
export function close(r: Reader, end: number): void {
  finish(r, end);
  r.depth--;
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

/** Notes, after `close`, that a required field has not come yet. */
export function lacks(r: Reader, record: object, property: string): void {
  (r.lacking ??= []).push({ record, property, pos: r.pos, depth: r.depth, keys: r.keys?.slice(0, r.depth + 1) });
}

/** Notes the key of the map entry whose value comes next. */
export function noteKey(r: Reader, key: unknown): void {
  (r.keys ??= [])[r.depth] = key;
}

/** The value of a variant or a lone scalar, which the data must hold. */
export function present<T>(value: T | undefined): T {
  return value === undefined ? fail("the data holds no value that this type knows") : value;
}
