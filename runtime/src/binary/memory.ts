// `maxMemory` in binary: a walk over the wire before any value is built. Generated readers so need not count.

import { ParseError } from "../core/errors.js";
import { memoize } from "../core/memoize.js";
import type { Field, Schema } from "../core/model.js";
import { messageOf, withoutAliases, type MessageSchema } from "../core/types.js";
import { LEN, SGROUP } from "../core/wire-types.js";
import type { Reader } from "../core/wire.js";
import { Fault, detailsOf, faultOf } from "../values/fault.js";
import { entrySchemaOf, layoutOf, type Layout, type Slot } from "../values/layout.js";
import { Limits } from "../values/limits.js";
import { UNKNOWN_FIELDS, sizeOfEntry, sizeOfItem, sizeOfRun, sizeOfType } from "../values/memory.js";
import type { PbOptions } from "./options.js";
import { countItems } from "./read-packed.js";
import { readTag, readVarint } from "./read-head.js";
import { beginMessage, createReader, readEnd } from "./reader.js";
import { itemTag, packedTag, packedWidth, wireTypeOf } from "./tags.js";
import { skip } from "./unknown.js";

/** A type's slots by each tag that its reader takes. */
interface Plan {
  readonly layout: Layout;
  readonly byTag: ReadonlyMap<number, Slot>;
}

const planOf = /*@__PURE__*/ memoize((schema: MessageSchema): Plan => {
  const layout = layoutOf(schema);
  const byTag = new Map<number, Slot>();
  for (const slot of layout.slots) byTag.set(itemTag(slot.field), slot).set(packedTag(slot.field) ?? -1, slot);
  return { layout, byTag };
});

/** The most memory that a byte can turn into: the largest value, in a new map, with unknown fields. */
const densityOf = /*@__PURE__*/ memoize((root: MessageSchema): number => {
  let largest = 0;
  const messages = new Set([root]);
  for (const { fields } of messages) {
    for (const { type } of fields) {
      largest = Math.max(largest, sizeOfType(type));
      messages.add(messageOf(type) ?? root);
    }
  }
  return largest + sizeOfEntry(0) + UNKNOWN_FIELDS;
});

/** Throws `ParseError` if the value would take more than `maxMemory`. Other faults are left for the reader to name. */
export function checkMemory(schema: Schema, input: Uint8Array, options: PbOptions): void {
  const message = messageOf(schema);
  const size = sizeOfType(schema);
  if (size + input.length * (message ? densityOf(message) : 1) <= options.maxMemory!) return;

  const limits = new Limits(options);
  const r = createReader(input, limits.maxDepth, options.discardUnknown);
  try {
    limits.keep(size, message ? undefined : input, 0);
    if (message) measure(r, input.length, planOf(message), limits);
  } catch (error) {
    if (error instanceof Fault && error.code !== "memory_limit") return;
    const fault = faultOf(error);
    throw new ParseError(fault.message, { ...detailsOf(fault), offset: Math.min(r.pos, input.length) });
  }
}

/** Walks a message up to `end`, or to the tag that closes its group. It stops at no input that the reader takes. */
function measure(r: Reader, end: number, { layout, byTag }: Plan, limits: Limits, endTag?: number): void {
  const { isEntry, schema, slots } = layout;
  /** How many values each field has had. */
  const counts: number[] = [];
  let hasUnknown = false;
  if (!isEntry) beginMessage(r);
  for (let tag; r.pos < end && (tag = readTag(r)) !== endTag;) {
    const start = r.pos;
    const slot = byTag.get(tag);
    if (slot === undefined) {
      skip(r, tag, end);
      hasUnknown = true;
      if (!r.discardUnknown) limits.keep(2 * (r.pos - start + 1), undefined, start);
    } else {
      const index = counts[slot.index] ?? 0;
      counts[slot.index] = index + 1;
      hasUnknown ||= mayBeUnknown(r, tag, slot.field);
      limits.keep(measureField(r, tag, end, slot, index, limits), undefined, start);
    }
  }
  if (isEntry && counts[1] === undefined) limits.keep(slots[1]!.size, undefined, r.pos);
  if (isEntry) return;
  if (hasUnknown && schema.kind === "record" && !r.discardUnknown) limits.keep(UNKNOWN_FIELDS, undefined, r.pos);
  r.depth--;
}

/** A closed enum's number that has no name joins the unknown fields. Those of a run or a map are not looked at. */
function mayBeUnknown(r: Reader, tag: number, { type }: Field): boolean {
  const target = withoutAliases(type);
  if (typeof target === "string" || target.kind !== "enum" || target.open) return false;
  const byte = r.buf[r.pos]!;
  return (tag & 7) === LEN || target.names[byte < 128 ? byte : readVarint({ ...r })] === undefined;
}

/** Passes over one value of a field, and gives what it takes itself. Its own fields are counted on the way. */
function measureField(r: Reader, tag: number, end: number, slot: Slot, index: number, limits: Limits): number {
  const { field, mode } = slot;
  // A field that comes again replaces its value, or merges into it.
  let size = index === 0 || slot.many ? slot.size : 0;
  if (slot.many) size += mode === "map" ? sizeOfEntry(index) : sizeOfItem(index);
  const message = mode === "map" ? entrySchemaOf(field) : messageOf(field.type);
  if (message !== undefined) {
    if ((tag & 7) === SGROUP) measure(r, end, planOf(message), limits, tag + 1);
    else measure(r, readEnd(r, end), planOf(message), limits);
    return size;
  }
  if ((tag & 7) !== LEN) {
    skip(r, tag, end);
    return size;
  }
  const stop = readEnd(r, end);
  const length = stop - r.pos;
  const count = wireTypeOf(field.type) === LEN ? undefined : countItems(r, stop, packedWidth(field.type));
  r.pos = stop;
  return count === undefined ? size + length : sizeOfRun(count) + count * slot.size;
}
