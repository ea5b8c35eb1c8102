import { unit, type Unit } from "../core/unit.js";
import { close, open, readTag, type Reader } from "./reader.js";
import { readUnknown, type Holder } from "./unknown.js";
import { writeUnknown } from "./write-strings.js";
import { enter, leave, type Writer } from "./writer.js";

export function readUnit(r: Reader, end: number, previous?: Unit): Unit {
  const v: Holder = previous?.$unknown === undefined ? {} : previous;
  open(r);
  while (r.pos < end) end = readUnknown(r, readTag(r), end, v);
  close(r, end);
  return v.$unknown === undefined ? unit : v;
}

export function writeUnit(w: Writer, v: Unit): number {
  const since = enter(w, v);
  if (v.$unknown !== undefined) writeUnknown(w, v.$unknown);
  return leave(w, since);
}
