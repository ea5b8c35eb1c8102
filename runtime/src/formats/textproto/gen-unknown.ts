import { readFixed32, readFixed64, readUint64 } from "../../binary/read-numbers.js";
import { readBytes } from "../../binary/read-strings.js";
import { createReader, readTag } from "../../binary/reader.js";
import { skip } from "../../binary/unknown.js";
import { ParseError } from "../../core/errors.js";
import type { Reader } from "../../core/wire.js";
import { bytesText } from "./gen-scalar.js";
import type { Layout } from "./layout.js";

/** How many levels of bytes are tried as messages. It is `protoc`'s number, and it keeps the time linear. */
const GUESSES = 10;

/** Writes fields by number, as `protoc --decode_raw` does. Throws `ParseError` if they are not whole or nest too deep. */
export function writeUnknown(layout: Layout, bytes: Uint8Array, depth: number, maxDepth: number): void {
  const r = createReader(bytes, maxDepth, true);
  r.depth = depth;
  check(r, bytes.length);
  writeFields(layout, r, bytes.length, GUESSES);
}

function check(r: Reader, end: number): void {
  const ahead = { ...r };
  while (ahead.pos < end) skip(ahead, readTag(ahead), end);
}

/** Writes fields that have been checked, up to `end` or the tag that closes a group. */
function writeFields(layout: Layout, r: Reader, end: number, guesses: number): void {
  while (r.pos < end) {
    const tag = readTag(r);
    const name = String(tag >>> 3);
    const wireType = tag & 7;
    if (wireType === 4) return;
    if (wireType === 0) layout.scalar(name, String(readUint64(r)));
    else if (wireType === 1) layout.scalar(name, `0x${readFixed64(r).toString(16).padStart(16, "0")}`);
    else if (wireType === 5) layout.scalar(name, `0x${readFixed32(r).toString(16).padStart(8, "0")}`);
    else if (wireType === 3) writeNested(layout, name, r, end, guesses);
    else {
      const bytes = readBytes(r, end);
      const inner = { ...r, pos: r.pos - bytes.length };
      if (guesses > 0 && isMessage(inner, r.pos)) writeNested(layout, name, inner, r.pos, guesses - 1);
      else layout.scalar(name, bytesText(bytes));
    }
  }
}

function writeNested(layout: Layout, name: string, r: Reader, end: number, guesses: number): void {
  layout.open(name);
  r.depth++;
  writeFields(layout, r, end, guesses);
  r.depth--;
  layout.close();
}

function isMessage(r: Reader, end: number): boolean {
  if (r.pos === end || r.depth >= r.maxDepth) return false;
  try {
    check({ ...r, depth: r.depth + 1 }, end);
    return true;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}
