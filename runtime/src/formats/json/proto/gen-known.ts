import { mismatch } from "../../../core/errors.js";
import type { Draft, Field, Scalar, Schema } from "../../../core/model.js";
import { fitsScalar, isInt32, scalarInfo } from "../../../core/scalars.js";
import { isWellFormed } from "../../../core/unicode.js";
import { invalidValue, stepOf, unknownType, unsupported, within } from "../../../values/fault.js";
import type { Case } from "../../../values/record.js";
import { isRecord } from "../../../values/shape.js";
import { unpack } from "../../text/embedded.js";
import { findTypeByUrl } from "../../text/type-url.js";
import { CLOSE_OBJECT, QUOTE } from "../chars.js";
import { fieldWriter, writerOf } from "../gen.js";
import type { WriteRules } from "../mapping.js";
import type { Write, Writer } from "../writer.js";
import { isNullValue, standsInline, typeNameOf, wellKnown, type WellKnown } from "./known.js";
import { duration, timestamp, type TimeForm } from "./time.js";

type WriteBody = (record: Draft, writer: Writer) => void;

/** The writer of a well-known type that is not written as an ordinary record or enum. */
export function wellKnownWriter(rules: WriteRules, schema: Schema): Write | undefined {
  if (schema.kind === "enum" && isNullValue(schema)) {
    return (value, writer) => {
      if (schema.numbers.has(value) || value === 0) return writer.ascii("null");
      // The enum is open like any other, and `null` would lose the number.
      if (!isInt32(value)) throw invalidValue(schema.typeName, value);
      writer.integer(value);
    };
  }
  const known = wellKnown(schema);
  if (known === undefined) return undefined;
  let write: WriteBody | undefined;
  return (value, writer) => {
    if (!isRecord(value)) throw invalidValue(schema.typeName, value);
    writer.limits.enter();
    (write ??= bodyWriter(rules, known))(value, writer);
    writer.limits.leave();
  };
}

function bodyWriter(rules: WriteRules, known: WellKnown): WriteBody {
  switch (known.form) {
    case "wrapper":
    case "Struct":
    case "ListValue":
      return propertyWriter(rules, known.fields[0]);
    case "Timestamp":
      return timeWriter(known, timestamp);
    case "Duration":
      return timeWriter(known, duration);
    case "FieldMask":
      return maskWriter(known.fields[0]);
    case "Value":
      return valueWriter(rules, known);
    case "Any":
      return anyWriter(rules, known);
  }
}

/** Writes one field of a record, with no key. */
function propertyWriter(rules: WriteRules, field: Field): WriteBody {
  const write = fieldWriter(rules, field);
  return (record, writer) => {
    try {
      write(record[field.property], writer);
    } catch (error) {
      throw within(error, stepOf(field));
    }
  };
}

/** Gets a scalar field of a record, which it refuses if it does not fit. */
function getter(field: Field): (record: Draft) => unknown {
  const info = scalarInfo(field.type as Scalar);
  return (record) => {
    const value = record[field.property];
    if (!fitsScalar(info, value)) throw invalidValue(info.base, value);
    return value;
  };
}

function timeWriter({ schema, fields }: WellKnown, form: TimeForm): WriteBody {
  const [getSeconds, getNanos] = [getter(fields[0]), getter(fields[1])];
  return (record, writer) => {
    const seconds = Number(getSeconds(record));
    const nanos = getNanos(record) as number;
    if (!form.holds(seconds, nanos))
      throw unsupported(`out of range: the JSON of ${schema.typeName} holds ${form.values}`);
    writer.byte(QUOTE);
    form.write(seconds, nanos, writer);
    writer.byte(QUOTE);
  };
}

function maskWriter({ property }: Field): WriteBody {
  return (record, writer) => {
    const paths = record[property];
    if (!Array.isArray(paths)) throw invalidValue("an array", paths);
    const names = Array.from(paths, (path: unknown, index) => {
      if (typeof path === "string" && isWellFormed(path) && !/^$|[A-Z,]|_(?![a-z])/.test(path)) {
        return path.replace(/_[a-z]/g, (pair) => pair[1]!.toUpperCase());
      }
      throw within(unsupported(mismatch("a path that reads back from lowerCamelCase", path)), `.${property}`, index);
    });
    writer.string(names.join(","));
  };
}

function valueWriter(rules: WriteRules, { schema, fields }: WellKnown): WriteBody {
  const oneof = fields[0].oneof!;
  const nullCase = fields.find(({ type }) => typeof type !== "string" && isNullValue(type))?.property;
  const writers = new Map<unknown, Write>(fields.map((field) => [field.property, fieldWriter(rules, field)]));
  return (record, writer) => {
    const kind = record[oneof] as Case | undefined;
    const write = writers.get(kind?.case);
    if (write === undefined)
      throw within(unsupported(mismatch(`a case of ${schema.typeName}`, kind?.case)), `.${oneof}`);
    const { value } = kind!;
    try {
      // As a string, it would read back as a string.
      if (typeof value === "number" && !Number.isFinite(value)) throw unsupported(mismatch("a finite number", value));
      // And a NullValue with no name would read back as a number.
      if (kind!.case === nullCase && typeof value === "number" && value !== 0)
        throw unsupported(mismatch("NULL_VALUE", value));
      write(value, writer);
    } catch (error) {
      throw within(error, `.${oneof}.${kind!.case}`);
    }
  };
}

function anyWriter(rules: WriteRules, { fields: [urlField, bytesField] }: WellKnown): WriteBody {
  const [getUrl, getBytes] = [getter(urlField), getter(bytesField)];
  return (record, writer) => {
    const url = getUrl(record) as string;
    const bytes = getBytes(record) as Uint8Array;
    if (url === "" && bytes.length === 0) return writer.ascii("{}");
    const typeName = typeNameOf(url);
    if (typeName === undefined) throw within(unsupported(mismatch("a type URL", url)), stepOf(urlField));
    const schema = findTypeByUrl(url, writer.options.registry);
    if (schema === undefined) throw unknownType(typeName);
    const write = writerOf(rules, schema);
    const value = unpack(schema, bytes, writer.limits);
    writer.ascii('{"@type":');
    writer.string(url);
    if (standsInline(schema)) return write(value, writer, true);
    writer.ascii(',"value":');
    write(value, writer);
    writer.byte(CLOSE_OBJECT);
  };
}
