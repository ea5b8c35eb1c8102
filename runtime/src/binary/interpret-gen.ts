import * as int64 from "./write-int64.js";
import * as numbers from "./write-numbers.js";
import { emptyList } from "../core/empty.js";
import type { BaseScalar, Draft, Field, Scalar, Schema, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { LEN } from "../core/wire-types.js";
import type { Wire, Writer } from "../core/wire.js";
import { layoutOf } from "../values/layout.js";
import { keyOf } from "../values/maps.js";
import { isAbsent, propertyOf, type Case } from "../values/record.js";
import { jsonHelperOf } from "../values/shape.js";
import { splitInt64Number, splitInt64String, type Split } from "./split-int64.js";
import { itemTag, tagOf, wireTypeOf } from "./tags.js";
import { writeWrappedScalar } from "./wrapped-scalar.js";
import { writePacked32, writePackedFloats } from "./write-packed.js";
import { writeBytes, writeUncheckedString, writeUnknown, writeString } from "./write-strings.js";
import {
  asList,
  beginRecord,
  beginList,
  endWriting,
  bytesWritten,
  refuseJsonData,
  reject,
  mapSize,
  objectKeys,
  writeGroup,
  writeLength,
} from "./writer.js";

type WriteValue = (w: Writer, tag: number, value: unknown) => void;
type Step = (w: Writer, value: unknown) => void;

const SCALARS: Record<BaseScalar, WriteValue> = {
  bool: numbers.writeBool,
  bytes: writeBytes,
  double: numbers.writeDouble,
  fixed32: numbers.writeFixed32,
  fixed64: int64.writeFixed64,
  float: numbers.writeFloat,
  int: int64.writeInt,
  int32: numbers.writeInt32,
  int64: int64.writeInt64,
  sfixed32: numbers.writeSfixed32,
  sfixed64: int64.writeSfixed64,
  sint32: numbers.writeSint32,
  sint64: int64.writeSint64,
  string: writeString,
  uint: int64.writeUint,
  uint32: numbers.writeUint32,
  uint64: int64.writeUint64,
};

function splitOf(scalar: Scalar): Split | undefined {
  return scalar.endsWith(":number") ? splitInt64Number : scalar.endsWith(":string") ? splitInt64String : undefined;
}

function valueWriter(type: Type, delimited?: boolean): WriteValue {
  if (type === "string:unchecked") return writeUncheckedString;
  if (type === "int:wide") return (w, tag, value) => int64.writeInt(w, tag, value, type);
  if (type === "uint:wide") return (w, tag, value) => int64.writeUint(w, tag, value, type);
  if (typeof type === "string") {
    const write = SCALARS[scalarInfo(type).base];
    const split = splitOf(type);
    return split ? (w, tag, value) => (write as typeof int64.writeInt64)(w, tag, value, split) : write;
  }
  if (type.kind === "enum") return (w, tag, value) => numbers.writeEnum(w, tag, value, type);
  if (type.kind === "alias") {
    const write = valueWriter(type.fields[0].type, delimited);
    const { conversion } = type;
    return conversion ? (w, tag, value) => write(w, tag, conversion.encode(value)) : write;
  }
  if (delimited) return (w, tag, value) => writeGroup(w, tag, type.write, value);
  return (w, tag, value) => writeLength(w, tag, type.write(w, value));
}

/** Writes what a field's property holds. */
function fieldStep(field: Field): Step {
  const { type, key } = field;
  const tag = itemTag(field);
  const write = valueWriter(type, field.delimited);

  if (key !== undefined) {
    const writeKey = valueWriter(key);
    const keyTag = tagOf(1, wireTypeOf(key));
    const valueTag = tagOf(2, wireTypeOf(type));
    const writeEntry = (w: Writer, name: unknown, item: unknown): void => {
      const since = bytesWritten(w);
      write(w, valueTag, item);
      writeKey(w, keyTag, name);
      writeLength(w, tag, bytesWritten(w) - since);
    };
    if (field.asObject) {
      return (w, object) => {
        const keys = objectKeys(object);
        for (let i = keys.length; i-- > 0;) writeEntry(w, keyOf(keys[i]!, key), (object as Draft)[keys[i]!]);
      };
    }
    return (w, value) => {
      const map = value as ReadonlyMap<unknown, unknown>;
      if (mapSize(map) === 0) return;
      const keys = [...map.keys()];
      const values = [...map.values()];
      for (let i = keys.length; i-- > 0;) writeEntry(w, keys[i], values[i]);
    };
  }

  if (field.mode === "repeated") {
    const { packed } = field;
    const runTag = tagOf(field.number, LEN);
    if (packed && (type === "int32" || type === "uint32" || type === "sint32")) {
      return (w, value) => writePacked32(w, runTag, value as number[], type);
    }
    if (packed && (type === "float" || type === "double")) {
      return (w, value) => writePackedFloats(w, runTag, value as number[], type === "float" ? 4 : 8);
    }
    return (w, value) => {
      if (value === emptyList) return;
      const list = value as unknown[];
      const since = bytesWritten(w);
      for (let index = asList(list).length; index-- > 0;) write(w, packed ? 0 : tag, list[index]);
      if (packed && list.length > 0) writeLength(w, runTag, bytesWritten(w) - since);
    };
  }

  if (field.mode === "required") return (w, value) => write(w, tag, value === undefined ? reject() : value);
  if (field.mode === "implicit" && typeof type !== "string" && type.kind === "enum") {
    return (w, value) => numbers.writeEnumUnlessZero(w, tag, value, type);
  }
  if (field.mode === "implicit" && typeof type === "string" && !/^(bytes|float|double)$/.test(type)) {
    const { zero } = scalarInfo(type);
    return (w, value) => {
      if (value !== zero) write(w, tag, value);
    };
  }
  return (w, value) => {
    if (!isAbsent(field, value)) write(w, tag, value);
  };
}

function caseStep(option: Field): Step {
  const tag = itemTag(option);
  const write = valueWriter(option.type, option.delimited);
  return (w, chosen) => write(w, tag, option.mode === "flag" || (chosen as Case).value);
}

/** Each member of a oneof is written in the place of its own number, and refuses a case that the oneof lacks. */
function memberStep(field: Field, cases: ReadonlySet<unknown>): Step {
  const write = caseStep(field);
  return (w, chosen) => {
    if ((chosen as Case).case === field.property) write(w, chosen);
    else if (!cases.has((chosen as Case).case)) reject();
  };
}

function bodyWriter(schema: Exclude<Schema, { kind: "enum" | "alias" }>): Step {
  if (schema.kind === "list") return fieldStep(schema.fields[0]);
  if (schema.kind === "variant") {
    const options = new Map(schema.fields.map((option) => [option.property, caseStep(option)]));
    return (w, chosen) => (options.get((chosen as Case).case) ?? reject())(w, chosen);
  }
  const cases = new Map(layoutOf(schema).oneofs);
  const steps = [...schema.fields]
    .sort((a, b) => b.number - a.number)
    .map((field) => ({
      property: propertyOf(field),
      optional: field.mode === "optional",
      write: field.oneof === undefined ? fieldStep(field) : memberStep(field, cases.get(field.oneof)!),
    }));
  return (w, value) => {
    const record = value as Draft;
    if (record.$unknown !== undefined) writeUnknown(w, record.$unknown as Uint8Array);
    for (const { property, optional, write } of steps) {
      const held = record[property];
      if (held !== undefined || !optional) write(w, held);
    }
  };
}

/** Builds the writer of a record, a variant, a list or an alias from its schema alone. */
export function interpretGen(schema: Exclude<Schema, { kind: "enum" }>): Wire["write"] {
  if (schema.kind === "alias") {
    const { conversion } = schema;
    const [field] = schema.fields;
    const step = fieldStep(field);
    const write: Wire["write"] =
      typeof field.type === "string" ? (w, value) => writeWrappedScalar(w, () => step(w, value)) : field.type.write;
    return conversion ? (w, value) => write(w, conversion.encode(value)) : write;
  }
  const writeBody = bodyWriter(schema);
  const begin = schema.kind === "list" ? beginList : beginRecord;
  const standsForJson = jsonHelperOf(schema) !== undefined;
  return (w, value) => {
    if (standsForJson) refuseJsonData(schema, value);
    const since = begin(w, value);
    writeBody(w, value);
    return endWriting(w, since);
  };
}
