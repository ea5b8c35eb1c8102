import type { Reader, Writer } from "../core/wire.js";
import { readTag } from "./read-head.js";
import { checkBounds, requireValue } from "./reader.js";
import { skip } from "./unknown.js";
import { bytesWritten } from "./writer.js";

/** Reads a scalar or an enum that stands alone. Piqi wraps it in a message, as the field with this tag. */
export function readWrappedScalar<T>(r: Reader, end: number, tag: number, read: () => T | undefined): T {
  let value: T | undefined;
  while (r.pos < end) {
    const found = readTag(r);
    if (found === tag) value = read();
    else skip(r, found, end);
  }
  checkBounds(r, end);
  return requireValue(value);
}

/** Writes the one field of that message, and gives its size. */
export function writeWrappedScalar(w: Writer, write: () => void): number {
  const since = bytesWritten(w);
  write();
  return bytesWritten(w) - since;
}
