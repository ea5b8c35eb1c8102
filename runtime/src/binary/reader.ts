import type { DataErrorCode } from "../core/errors.js";
import type { Reader } from "../core/wire.js";
import { Fault, depthExceeded } from "../values/fault.js";

export function createReader(buf: Uint8Array, maxDepth: number, discardUnknown?: boolean): Reader {
  // With every property there from the start, all readers have one hidden class.
  return {
    buf,
    pos: 0,
    depth: 0,
    maxDepth,
    discardUnknown,
    copyBytes: undefined,
    text: "",
    textAt: 0,
    endsGroup: undefined,
    keys: undefined,
    valuelessAt: -1,
    incomplete: undefined,
    suspect: undefined,
    root: undefined,
  };
}

/** Stops the parse. `parsePb` adds the path and the offset. */
export function fail(reason: string, code?: DataErrorCode): never {
  throw new Fault(reason, undefined, code);
}

export function truncated(): never {
  fail("the data ends inside a field");
}

/** Reads a tag or a length: a varint that must fit 32 bits. */
export function readTag(r: Reader): number {
  const byte = r.buf[r.pos++]!;
  return byte < 128 ? byte : readRest(r, byte, true) >>> 0;
}

/** `readTag` for a wide message, where most tags have two bytes. */
export function readWideTag(r: Reader): number {
  const { buf } = r;
  const byte = buf[r.pos++]!;
  if (byte < 128) return byte;
  return buf[r.pos]! < 128 ? (byte & 127) | (buf[r.pos++]! << 7) : readRest(r, byte, true) >>> 0;
}

/** Reads on after the `first` byte of a varint, and gives its low 32 bits. A `narrow` one may have no others. */
export function readRest(r: Reader, first: number, narrow?: boolean): number {
  let value = first & 127;
  const { buf } = r;
  for (let { pos } = r, shift = 7; ; shift += 7) {
    const byte = buf[pos++] ?? truncated();
    if (shift < 32) value |= (byte & 127) << shift;
    if (shift > 21 && (narrow ? byte > 15 : shift > 56 && byte > 127))
      fail(`a varint does not fit ${narrow ? 32 : 64} bits`);
    if (byte < 128) {
      r.pos = pos;
      return value;
    }
  }
}

/** Reads a length, checks it against what is left before `end`, and gives the position where it runs out. */
export function readEnd(r: Reader, end: number): number {
  const stop = readTag(r) + r.pos;
  if (stop > end) truncated();
  return stop;
}

/** Checks that the last value did not run over `end`. */
export function checkBounds(r: Reader, end: number): void {
  if (r.pos > end) {
    r.pos = end;
    truncated();
  }
}

/** Starts a message body. */
export function beginMessage(r: Reader): void {
  if (++r.depth > r.maxDepth) throw depthExceeded(r.maxDepth);
}

/** Ends a message body. */
export function endMessage(r: Reader, end: number): void {
  checkBounds(r, end);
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
  const { endsGroup: outer, depth } = r;
  let ended = false;
  r.endsGroup = (found, stop) => {
    if (found !== tag + 1 || r.depth !== depth + 1) return false;
    checkBounds(r, stop);
    return (ended = true);
  };
  const value = read(r, end, previous);
  if (!ended) truncated();
  r.endsGroup = outer;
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
