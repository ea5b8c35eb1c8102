import { fail, parseErrorOf, truncated } from "../../binary/fail.js";
import { toUint32, toUint64 } from "../../binary/from-bits.js";
import { readFixed, readVarint } from "../../binary/read-head.js";
import { beginMessage, checkBounds, createReader, endMessage, endOfValue } from "../../binary/reader.js";
import { skip } from "../../binary/unknown.js";
import { EGROUP, I32, I64, LEN, SGROUP, VARINT } from "../../core/wire-types.js";
import type { Reader } from "../../core/wire.js";
import { faultOf, isFault } from "../../values/fault.js";
import { bytesText } from "./gen-scalar.js";
import type { Lines } from "./lines.js";

/** Where the fields go. */
export type FieldSink = Pick<Lines, "scalar" | "open" | "close">;

/** How many levels of bytes are tried as messages. It is `protoc`'s number, and it keeps the time linear. */
const GUESSES = 10;
/** The most bytes in a tag or a length of the outermost message. */
const MAX_HEAD_BYTES = 5;

/** Writes fields by number, as `protoc --decode_raw` does. Throws `Fault` if they are not whole or nest too deep. */
export function writeUnknown(lines: FieldSink, bytes: Uint8Array, depth: number, maxDepth: number): void {
  const r = createReader(bytes, maxDepth, true);
  r.depth = depth;
  writeChecked(lines, r);
}

/** The same for a whole message that has no schema. Throws `ParseError`. */
export function writeRaw(lines: FieldSink, bytes: Uint8Array, maxDepth: number): void {
  const r = createReader(bytes, maxDepth, true);
  try {
    writeChecked(lines, r);
  } catch (error) {
    throw parseErrorOf(faultOf(error), r);
  }
}

function writeChecked(lines: FieldSink, r: Reader): void {
  const end = r.buf.length;
  while (r.pos < end) pass(r, readHead(r, false), end, false);
  r.pos = 0;
  writeFields(lines, r, end, GUESSES);
}

/** A tag or a length. `protoc` drops the bits past 32, and in bytes that it only tries as a message it takes ten bytes. */
function readHead(r: Reader, guessing: boolean): number {
  const start = r.pos;
  const value = readVarint(r) >>> 0;
  if (!guessing && r.pos - start > MAX_HEAD_BYTES) fail("a varint does not fit 32 bits");
  return value;
}

/** `skip`, with `protoc`'s reading of tags and lengths. */
function pass(r: Reader, tag: number, end: number, guessing: boolean): void {
  const wireType = tag < 8 ? undefined : tag & 7;
  if (wireType === LEN) {
    const length = readHead(r, guessing);
    if (r.high !== 0 && !guessing) fail("a varint does not fit 32 bits");
    r.pos = endOfValue(r.pos, length, end);
  } else if (wireType === SGROUP) {
    beginMessage(r);
    for (let inner; (inner = r.pos < end ? readHead(r, guessing) : truncated(end)) !== tag + 1;) {
      pass(r, inner, end, guessing);
    }
    endMessage(r, end);
  } else skip(r, tag, end);
  checkBounds(r, end);
}

/** Writes fields that have been checked, up to `end` or the tag that closes a group. */
function writeFields(lines: FieldSink, r: Reader, end: number, guesses: number): void {
  while (r.pos < end) {
    const tag = readHead(r, true);
    const name = String(tag >>> 3);
    const wireType = tag & 7;
    if (wireType === EGROUP) return;
    if (wireType === VARINT) lines.scalar(name, String(toUint64(readVarint(r), r.high)));
    else if (wireType === I64)
      lines.scalar(name, `0x${toUint64(readFixed(r, 8), r.high).toString(16).padStart(16, "0")}`);
    else if (wireType === I32) lines.scalar(name, `0x${toUint32(readFixed(r, 4)).toString(16).padStart(8, "0")}`);
    else if (wireType === SGROUP) writeNested(lines, name, r, end, guesses - 1);
    else {
      const length = readHead(r, true);
      const stop = r.pos + length;
      if (guesses > 0 && isMessage(r, stop, guesses)) writeNested(lines, name, r, stop, guesses - 1);
      else lines.scalar(name, bytesText(r.buf.subarray(r.pos, stop)));
      r.pos = stop;
    }
  }
}

function writeNested(lines: FieldSink, name: string, r: Reader, end: number, guesses: number): void {
  lines.open(name);
  r.depth++;
  writeFields(lines, r, end, guesses);
  r.depth--;
  lines.close();
}

/** Its groups may nest only as deep as there are guesses left. */
function isMessage(r: Reader, end: number, guesses: number): boolean {
  if (r.pos === end || r.depth >= r.maxDepth) return false;
  const depth = r.depth + 1;
  const ahead = { ...r, depth, maxDepth: Math.min(r.maxDepth, depth + guesses) };
  try {
    while (ahead.pos < end) pass(ahead, readHead(ahead, true), end, true);
    return true;
  } catch (error) {
    if (isFault(error)) return false;
    throw error;
  }
}
