// A message's fields without its module.

import { MAX_DEPTH } from "../core/limits.js";
import { LEN } from "../core/wire-types.js";
import { readTag } from "./read-head.js";
import { createReader, readEnd } from "./reader.js";
import { tagOf } from "./tags.js";
import { skip } from "./unknown.js";
import { putVarint, varintSize } from "./varint.js";

export interface WireField {
  readonly number: number;
  /** With its tag. */
  readonly bytes: Uint8Array;
  /** What follows the length, in a field that has one. */
  readonly value: Uint8Array | undefined;
}

/** The fields of a message, one at a time, as views of it. Throws a `Fault` if it is malformed. */
export function* fieldsOf(message: Uint8Array): Generator<WireField> {
  const r = createReader(message, MAX_DEPTH);
  while (r.pos < message.length) {
    const start = r.pos;
    const tag = readTag(r);
    let value: Uint8Array | undefined;
    if ((tag & 7) === LEN && tag >>> 3 > 0) {
      const end = readEnd(r, message.length);
      value = message.subarray(r.pos, end);
      r.pos = end;
    } else skip(r, tag, message.length);
    yield { number: tag >>> 3, bytes: message.subarray(start, r.pos), value };
  }
}

/** The values of one length-delimited field. */
export function* valuesOfField(message: Uint8Array, wanted: number): Generator<Uint8Array> {
  for (const { number, value } of fieldsOf(message)) if (number === wanted && value) yield value;
}

/** A whole field for these bytes. */
export function lengthDelimited(number: number, value: Uint8Array): Uint8Array {
  const tag = tagOf(number, LEN);
  const start = varintSize(tag) + varintSize(value.length);
  const field = new Uint8Array(start + value.length);
  putVarint(field, putVarint(field, start, value.length), tag);
  field.set(value, start);
  return field;
}
