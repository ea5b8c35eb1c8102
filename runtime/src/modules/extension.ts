import { parseErrorOf } from "../binary/fail.js";
import { pb } from "../binary/format.js";
import type { PbOptions } from "../binary/options.js";
import { readBytes } from "../binary/read-strings.js";
import { readTag, readVarint } from "../binary/read-head.js";
import { createReader, readEnd } from "../binary/reader.js";
import { tagOf } from "../binary/tags.js";
import { skip } from "../binary/unknown.js";
import { concatBytes } from "../core/bytes.js";
import type { Codec } from "../core/codec.js";
import { emptyBytes } from "../core/empty.js";
import type { Draft, Field, FileDescriptor, RecordSchema, Schema } from "../core/model.js";
import { messageOf } from "../core/types.js";
import type { Unit } from "../core/unit.js";
import { LEN, SGROUP } from "../core/wire-types.js";
import type { Reader } from "../core/wire.js";
import { fallbackOf } from "../values/default.js";
import { faultOf, within } from "../values/fault.js";
import { isAbsent } from "../values/record.js";
import { interpreted } from "./interpreted.js";
import { toField, type FieldSpec } from "./spec.js";

/**
 * A field that another file added to a record. Its bytes live among the record's unknown fields, so it passes through
 * programs that do not know it. `Got` is `T`, with `undefined` if the field is a record.
 */
export interface Extension<Extendee = Unit, T = unknown, Got = T> {
  readonly typeName: string;
  readonly extendee: RecordSchema;
  readonly field: Field;
  /** That of the extension's file, under the option `descriptors`. */
  readonly descriptor?: FileDescriptor | undefined;
  /** The field, or its default when unset. Throws `ParseError` if its bytes are bad. */
  get(record: Extendee, options?: PbOptions): Got;
  /** A shallow copy with the field replaced. Throws `GenError` if the value does not fit. */
  set<R extends Extendee>(record: R, value: T | undefined, options?: PbOptions): R;
  has(record: Extendee): boolean;
  /** A shallow copy without the field. */
  clear<R extends Extendee>(record: R): R;
}

export interface ExtensionSpec {
  readonly typeName: string;
  readonly extendee: () => Schema;
  readonly field: () => FieldSpec;
  readonly descriptor?: FileDescriptor | undefined;
}

// A MessageSet wraps each extension: `repeated group Item = 1 { int32 type_id = 2; bytes message = 3; }`.
const ITEM_START = 11;
const ITEM_END = 12;
const ITEM_NUMBER = 16;
const ITEM_MESSAGE = 26;

export function extension<Extendee extends Unit, T, Got>(spec: ExtensionSpec): Extension<Extendee, T, Got> {
  let cached: Field | undefined;
  let carrier: Codec<Draft> | undefined;
  const field = (): Field => (cached ??= toField(spec.field()));
  const inSet = (): boolean => spec.extendee().messageSet === true;

  /** A record with this field alone, whose codec reads and writes it. */
  function codec(): Codec<Draft> {
    const fields = (): FieldSpec[] => [{ ...field(), property: `[${spec.typeName}]` }];
    return (carrier ??= interpreted<Codec<Draft>>({ kind: "record", typeName: spec.typeName, fields }));
  }

  function read(record: Extendee, options?: PbOptions): unknown {
    const { matching } = split(record, field().number, inSet());
    if (inSet() && matching.length > 0) return pb.parse(field().type as Schema, concatBytes(matching), options);
    return codec().parse(concatBytes(matching), pb, options)[`[${spec.typeName}]`];
  }

  function set<R extends Extendee>(record: R, value: T | undefined, options?: PbOptions): R {
    const { number, type } = field();
    const { others } = split(record, number, inSet());
    if (value !== undefined && inSet()) {
      const message = pb.gen(type as Schema, value, options);
      const head = [ITEM_START, ITEM_NUMBER, ...varint(number), ITEM_MESSAGE, ...varint(message.length)];
      others.push(Uint8Array.from(head), message, Uint8Array.of(ITEM_END));
    } else if (value !== undefined) others.push(codec().gen({ [`[${spec.typeName}]`]: value }, pb, options));
    const { $unknown: _replaced, ...known } = record;
    const $unknown = concatBytes(others);
    return ($unknown.length === 0 ? known : { ...known, $unknown }) as R;
  }

  return {
    typeName: spec.typeName,
    ...(spec.descriptor && { descriptor: spec.descriptor }),
    get extendee() {
      return spec.extendee() as RecordSchema;
    },
    get field() {
      return field();
    },
    get(record, options) {
      const value = read(record, options);
      return (value === undefined ? fallbackOf(field()) : value) as Got;
    },
    set,
    has(record) {
      const { type, number } = field();
      const { matching, wireTypes } = split(record, number, inSet());
      if (matching.length === 0) return false;
      // A message is there whatever it holds. Other bytes may turn out to be no value, as a closed enum's can.
      return messageOf(type) ? wireTypes.has(field().delimited ? SGROUP : LEN) : !isAbsent(field(), read(record));
    },
    clear: (record) => set(record, undefined),
  };
}

interface Split {
  /** The fields with the number; in a MessageSet, the messages inside them. */
  readonly matching: Uint8Array[];
  readonly wireTypes: Set<number>;
  readonly others: Uint8Array[];
}

/** Parts a record's unknown fields into those with one number and the rest. */
function split({ $unknown = emptyBytes }: Unit, number: number, inSet: boolean): Split {
  const parts: Split = { matching: [], wireTypes: new Set(), others: [] };
  const end = $unknown.length;
  // These bytes passed a depth limit when they were read.
  const r = createReader($unknown, Infinity, true);
  let othersFrom = 0;
  try {
    while (r.pos < end) {
      const start = r.pos;
      const tag = readTag(r);
      const item = inSet && tag === ITEM_START ? readItem(r, end) : undefined;
      if (item === undefined) {
        if (inSet && tag === tagOf(number, LEN)) parts.matching.push(readBytes(r, readEnd(r, end)));
        else skip(r, tag, end);
      }
      const mine = item ? item.number === number : inSet ? tag === tagOf(number, LEN) : tag >>> 3 === number;
      if (!mine) continue;
      if (othersFrom < start) parts.others.push($unknown.subarray(othersFrom, start));
      othersFrom = r.pos;
      if (item) parts.matching.push(item.message);
      else if (!inSet) parts.matching.push($unknown.subarray(start, r.pos));
      parts.wireTypes.add(inSet ? LEN : tag & 7);
    }
  } catch (error) {
    throw parseErrorOf(within(faultOf(error), ".$unknown"), r);
  }
  parts.others.push($unknown.subarray(othersFrom));
  return parts;
}

function readItem(r: Reader, end: number): { number: number; message: Uint8Array } {
  const item = { number: 0, message: emptyBytes };
  for (let tag; (tag = readTag(r)) !== ITEM_END;) {
    if (tag === ITEM_NUMBER) item.number = readVarint(r) >>> 0;
    else if (tag === ITEM_MESSAGE) item.message = readBytes(r, readEnd(r, end));
    else skip(r, tag, end);
  }
  return item;
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}
