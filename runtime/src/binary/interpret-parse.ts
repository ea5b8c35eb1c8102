import * as bits from "./from-bits.js";
import { append, emptyList } from "../core/empty.js";
import type { AliasSchema, Draft, Field, Schema, Type } from "../core/model.js";
import { LEN, SGROUP } from "../core/wire-types.js";
import type { Reader, Wire } from "../core/wire.js";
import { zeroOf } from "../values/default.js";
import { insertEntry } from "../values/maps.js";
import { caseOf, getField, setField, type Case } from "../values/record.js";
import { missingValue } from "./missing-value.js";
import { fromBitsName } from "./primitive-names.js";
import { readEnum, readPackedEnum, toClosedEnum, toOpenEnum } from "./read-enums.js";
import { readPacked, readPacked32, readPackedFloats } from "./read-packed.js";
import { readBytes, readString, readUncheckedString } from "./read-strings.js";
import { readFixed, readTag, readVarint } from "./read-head.js";
import { beginMessage, checkBounds, endMessage, noteKey, readEnd, readGroup, requireValue } from "./reader.js";
import { missingField } from "./required.js";
import { itemTag, packedTag, packedWidth, tagOf, wireTypeOf } from "./tags.js";
import { keepUnknown, readUnknown, skip, type Holder } from "./unknown.js";
import { readWrappedScalar } from "./wrapped-scalar.js";

/** Reads one value. It gives `undefined` if a closed enum's number went to the record's unknown fields. */
type ReadValue = (r: Reader, end: number, previous?: unknown, record?: Holder) => unknown;

/** Reads what follows one tag into a draft. */
type Step = (r: Reader, end: number, draft: Draft) => void;

const LOW_TAGS = 1024;

function valueReader(type: Type, tag: number): ReadValue {
  if (type === "string") return (r, end) => readString(r, readEnd(r, end));
  if (type === "string:unchecked") return (r, end) => readUncheckedString(r, readEnd(r, end));
  if (type === "bytes") return (r, end) => readBytes(r, readEnd(r, end));
  if (typeof type === "string") {
    const convert = fromBitsOf(type);
    const width = packedWidth(type);
    return width === 0 ? (r) => convert(readVarint(r), r.high) : (r) => convert(readFixed(r, width), r.high);
  }
  if (type.kind === "enum") return (r, _end, _previous, record) => readEnum(r, type, tag, record);
  if (type.kind === "alias" && !type.standsFor) {
    const read = valueReader(type.fields[0].type, tag);
    const { conversion } = type;
    return conversion ? (r, end) => conversion.decode(read(r, end)) : read;
  }
  return (tag & 7) === SGROUP
    ? (r, end, previous) => readGroup(r, tag, end, type.read, previous)
    : (r, end, previous) => type.read(r, readEnd(r, end), previous);
}

/** For a type that can be packed. */
function fromBitsOf(type: Type): bits.FromBits<unknown> {
  if (typeof type === "string") return bits[fromBitsName(type)];
  if (type.kind === "enum") return (low) => (type.open ? toOpenEnum : toClosedEnum)(low, type);
  const convert = fromBitsOf(type.fields[0]!.type);
  const { conversion } = type as AliasSchema;
  return conversion ? (low, high) => conversion.decode(convert(low, high)) : convert;
}

/** Adds the packed run up to `stop` to a list. */
type ReadRun = (r: Reader, stop: number, list: readonly never[], record?: Holder) => readonly unknown[];

function runReader(type: Type, tag: number): ReadRun {
  const width = packedWidth(type);
  if (type === "int32" || type === "uint32" || type === "sint32")
    return (r, stop, list) => readPacked32(r, stop, list, type);
  if (type === "float" || type === "double") return (r, stop, list) => readPackedFloats(r, stop, list, width as 4 | 8);
  if (typeof type !== "string") {
    if (type.kind === "alias" && !type.conversion) return runReader(type.fields[0].type, tag);
    if (type.kind === "enum") return (r, stop, list, record) => readPackedEnum(r, stop, list, type, tag, record);
  }
  const convert = fromBitsOf(type);
  return (r, stop, list) => readPacked(r, stop, list, width, convert);
}

function mapStep(field: Field, tag: number): Step {
  const { key: keyType = "string", type, property } = field;
  const keyTag = tagOf(1, wireTypeOf(keyType));
  const valueTag = tagOf(2, wireTypeOf(type));
  const readKey = valueReader(keyType, keyTag);
  const closed = typeof type !== "string" && type.kind === "enum" && !type.open ? type : undefined;
  const readValue: ReadValue = closed ? (r) => toOpenEnum(readVarint(r), closed) : valueReader(type, valueTag);
  const zeroKey = zeroOf(keyType);
  return (r, end, draft) => {
    const start = r.pos;
    const stop = readEnd(r, end);
    let key = zeroKey;
    let value: unknown;
    while (r.pos < stop) {
      const inner = readTag(r);
      if (inner === keyTag) key = readKey(r, stop);
      else if (inner === valueTag) {
        noteKey(r, key);
        value = readValue(r, stop, value);
      } else skip(r, inner, stop);
    }
    checkBounds(r, stop);
    if (value === undefined) value = missingValue(r, type, key);
    if (closed && typeof value === "number") keepUnknown(r, draft, tag, start);
    else draft[property] = insertEntry(field, draft[property], key, value);
  };
}

function fieldSteps(field: Field, kind: Schema["kind"]): [number, Step][] {
  const { property, type } = field;
  const tag = itemTag(field);
  if (field.mode === "map") return [[tag, mapStep(field, tag)]];
  const read = valueReader(type, tag);
  // Only a record has a place for unknown fields.
  const keeps = kind === "record";

  if (field.mode === "repeated") {
    const item: Step = (r, end, draft) => {
      const value = read(r, end, undefined, keeps ? draft : undefined);
      if (value !== undefined) draft[property] = append(draft[property] as unknown[], value);
    };
    const packed = packedTag(field);
    if (packed === undefined) return [[tag, item]];
    const readRun = runReader(type, tag);
    const run: Step = (r, end, draft) => {
      draft[property] = readRun(r, readEnd(r, end), draft[property] as never[], keeps ? draft : undefined);
    };
    return [
      [tag, item],
      [packed, run],
    ];
  }

  if (kind === "variant") {
    const option: Step = (r, end, draft) => {
      const previous = draft.chosen as Case | undefined;
      const value = read(r, end, previous?.case === property ? previous.value : undefined);
      if (value !== false || field.mode !== "flag") draft.chosen = caseOf(field, value);
    };
    return [[tag, option]];
  }

  if (field.oneof === undefined && typeof type === "string")
    return [[tag, (r, end, draft) => (draft[property] = read(r, end))]];
  const merges = wireTypeOf(type) === LEN && typeof type !== "string";
  const single: Step = (r, end, draft) => {
    const value = read(r, end, merges ? getField(draft, field) : undefined, draft);
    if (value !== undefined) setField(draft, field, value);
  };
  return [[tag, single]];
}

/** Builds the reader of a record with fields, a variant, a list or an alias from its schema alone. */
export function interpretParse(schema: Exclude<Schema, { kind: "enum" }>): Wire["read"] {
  if (schema.kind === "alias") return aliasReader(schema);

  const all = schema.fields.flatMap((field) => fieldSteps(field, schema.kind));
  // An array is faster than a map, for as long as it stays small enough to be dense.
  const low = new Array<Step | undefined>(
    Math.min(
      LOW_TAGS,
      all.reduce((most, [tag]) => Math.max(most, tag + 1), 0),
    ),
  );
  for (const [tag, step] of all) if (tag < LOW_TAGS) low[tag] = step;
  const high = new Map(all.filter(([tag]) => tag >= LOW_TAGS));
  function readBody(r: Reader, end: number, draft: Draft): Draft {
    beginMessage(r);
    while (r.pos < end) {
      const tag = readTag(r);
      const step = tag < low.length ? low[tag] : high.get(tag);
      if (step) step(r, end, draft);
      else end = readUnknown(r, tag, end, schema.kind === "record" ? draft : undefined);
    }
    endMessage(r, end);
    return draft;
  }

  if (schema.kind === "variant") return (r, end, chosen) => requireValue(readBody(r, end, { chosen }).chosen);
  if (schema.kind === "list") {
    const { property } = schema.fields[0];
    return (r, end, previous = emptyList) => readBody(r, end, { [property]: previous })[property];
  }
  const required = schema.fields.filter(({ mode }) => mode === "required").map(({ property }) => property);
  return (r, end, previous = schema.blank()) => {
    const draft = readBody(r, end, previous as Draft);
    for (const property of required) if (draft[property] === undefined) missingField(r, draft, property);
    return draft;
  };
}

function aliasReader(schema: Extract<Schema, { kind: "alias" }>): Wire["read"] {
  const { conversion } = schema;
  const { type } = schema.fields[0];
  if (typeof type !== "string") {
    return conversion ? (r, end) => conversion.decode(type.read(r, end)) : (r, end) => type.read(r, end);
  }
  const tag = tagOf(1, wireTypeOf(type));
  const read = valueReader(schema, tag);
  return (r, end) => readWrappedScalar(r, end, tag, () => read(r, end));
}
