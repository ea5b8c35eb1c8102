import { unit, type Unit } from "../core/unit.js";
import type { Reader, Writer } from "../core/wire.js";
import { readTag } from "./read-head.js";
import { beginMessage, endMessage } from "./reader.js";
import { readUnknown, type Holder } from "./unknown.js";
import { writeUnknown } from "./write-strings.js";
import { beginRecord, endWriting } from "./writer.js";

export function readUnit(r: Reader, end: number, previous?: Unit): Unit {
  const v: Holder = previous?.$unknown === undefined ? {} : previous;
  beginMessage(r);
  while (r.pos < end) end = readUnknown(r, readTag(r), end, v);
  endMessage(r, end);
  return v.$unknown === undefined ? unit : v;
}

export function writeUnit(w: Writer, v: Unit): number {
  const since = beginRecord(w, v);
  if (v.$unknown !== undefined) writeUnknown(w, v.$unknown);
  return endWriting(w, since);
}
