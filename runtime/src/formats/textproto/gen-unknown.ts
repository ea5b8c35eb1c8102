import { toUint32, toUint64 } from "../../binary/from-bits.js";
import { readBytes } from "../../binary/read-strings.js";
import { readFixed, readTag, readVarint } from "../../binary/read-head.js";
import { createReader, readEnd } from "../../binary/reader.js";
import { skip } from "../../binary/unknown.js";
import { EGROUP, I32, I64, SGROUP, VARINT } from "../../core/wire-types.js";
import type { Reader } from "../../core/wire.js";
import { Fault } from "../../values/fault.js";
import { bytesText } from "./gen-scalar.js";
import type { Lines } from "./lines.js";

/** How many levels of bytes are tried as messages. It is `protoc`'s number, and it keeps the time linear. */
const GUESSES = 10;

/** Writes fields by number, as `protoc --decode_raw` does. Throws `Fault` if they are not whole or nest too deep. */
export function writeUnknown(lines: Lines, bytes: Uint8Array, depth: number, maxDepth: number): void {
  const r = createReader(bytes, maxDepth, true);
  r.depth = depth;
  check(r, bytes.length);
  writeFields(lines, r, bytes.length, GUESSES);
}

function check(r: Reader, end: number): void {
  const ahead = { ...r };
  while (ahead.pos < end) skip(ahead, readTag(ahead), end);
}

/** Writes fields that have been checked, up to `end` or the tag that closes a group. */
function writeFields(lines: Lines, r: Reader, end: number, guesses: number): void {
  while (r.pos < end) {
    const tag = readTag(r);
    const name = String(tag >>> 3);
    const wireType = tag & 7;
    if (wireType === EGROUP) return;
    if (wireType === VARINT) lines.scalar(name, String(toUint64(readVarint(r), r.high)));
    else if (wireType === I64)
      lines.scalar(name, `0x${toUint64(readFixed(r, 8), r.high).toString(16).padStart(16, "0")}`);
    else if (wireType === I32) lines.scalar(name, `0x${toUint32(readFixed(r, 4)).toString(16).padStart(8, "0")}`);
    else if (wireType === SGROUP) writeNested(lines, name, r, end, guesses);
    else {
      const bytes = readBytes(r, readEnd(r, end));
      const inner = { ...r, pos: r.pos - bytes.length };
      if (guesses > 0 && isMessage(inner, r.pos)) writeNested(lines, name, inner, r.pos, guesses - 1);
      else lines.scalar(name, bytesText(bytes));
    }
  }
}

function writeNested(lines: Lines, name: string, r: Reader, end: number, guesses: number): void {
  lines.open(name);
  r.depth++;
  writeFields(lines, r, end, guesses);
  r.depth--;
  lines.close();
}

function isMessage(r: Reader, end: number): boolean {
  if (r.pos === end || r.depth >= r.maxDepth) return false;
  try {
    check({ ...r, depth: r.depth + 1 }, end);
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
