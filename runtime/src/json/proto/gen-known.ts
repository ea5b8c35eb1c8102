import { show } from "../../errors.js";
import type { Draft, Field, Schema } from "../../model.js";
import { lowerCamel } from "../../names.js";
import type { Case } from "../../record.js";
import { isBytes } from "../../scalars.js";
import { Fault, within } from "../../text/fault.js";
import { unpack } from "../embedded.js";
import { fieldWriter, writerOf } from "../gen.js";
import type { WriteRules } from "../mapping.js";
import { checkObject, unfit, type Write, type Writer } from "../writer.js";
import { isNullValue, standsInline, typeNameOf, unregistered, wellKnown, type WellKnown } from "./known.js";
import { duration, timestamp, type TimeForm } from "./time.js";

type WriteBody = (record: Draft, writer: Writer) => string;

/** The writer of a well-known type that is not written as an ordinary record or enum. */
export function wellKnownWriter(rules: WriteRules, schema: Schema): Write | undefined {
  if (schema.kind === "enum" && isNullValue(schema)) {
    return (value) => {
      if (schema.numbers.has(value) || value === 0) return "null";
      throw unfit(`a value of ${schema.typeName}`, value);
    };
  }
  const known = wellKnown(schema);
  if (known === undefined) return undefined;
  let write: WriteBody | undefined;
  return (value, writer) => {
    checkObject(schema.typeName, value);
    writer.enter();
    const text = (write ??= bodyWriter(rules, known))(value, writer);
    writer.depth--;
    return text;
  };
}

function bodyWriter(rules: WriteRules, known: WellKnown): WriteBody {
  switch (known.form) {
    case "wrapper":
    case "Struct":
    case "ListValue":
      return propertyWriter(rules, known.fields[0]);
    case "Timestamp":
      return timeWriter(rules, known, timestamp);
    case "Duration":
      return timeWriter(rules, known, duration);
    case "FieldMask":
      return maskWriter(rules, known.fields[0]);
    case "Value":
      return valueWriter(rules, known);
    case "Any":
      return anyWriter(rules, known);
  }
}

/** Writes one field of a record, with no key. Where only its check is wanted, the text is dropped. */
function propertyWriter(rules: WriteRules, field: Field): WriteBody {
  const write = fieldWriter(rules, field);
  return (record, writer) => {
    try {
      return write(record[field.property], writer);
    } catch (error) {
      throw within(error, field.property);
    }
  };
}

function timeWriter(rules: WriteRules, { schema, fields: [seconds, nanos] }: WellKnown, form: TimeForm): WriteBody {
  const checks = [seconds, nanos].map((field) => propertyWriter(rules, field));
  return (record, writer) => {
    for (const check of checks) check(record, writer);
    const text = form.print(Number(record[seconds.property]), record[nanos.property] as number);
    if (text === undefined) throw new Fault(`out of range: the JSON of ${schema.typeName} holds ${form.values}`);
    return '"' + text + '"';
  };
}

function maskWriter(rules: WriteRules, field: Field): WriteBody {
  const check = propertyWriter(rules, field);
  return (record, writer) => {
    check(record, writer);
    const paths = (record[field.property] as readonly string[]).map((path, index) => {
      if (path !== "" && !/[^a-z\d_.]|_(?![a-z])/.test(path)) return lowerCamel(path);
      throw within(new Fault(`${show(path)} would not read back from lowerCamelCase`), field.property, index);
    });
    return `"${paths.join(",")}"`;
  };
}

function valueWriter(rules: WriteRules, { schema, fields }: WellKnown): WriteBody {
  const oneof = fields[0].oneof!;
  const writers = new Map<unknown, Write>(fields.map((field) => [field.property, fieldWriter(rules, field)]));
  return (record, writer) => {
    const kind = record[oneof] as Case | undefined;
    const write = writers.get(kind?.case);
    if (write === undefined) throw within(unfit(`a case of ${schema.typeName}`, kind?.case), oneof);
    const { value } = kind!;
    try {
      // As a string, it would read back as a string.
      if (typeof value === "number" && !Number.isFinite(value)) throw unfit("a finite number", value);
      return write(value, writer);
    } catch (error) {
      throw within(error, kind!.case);
    }
  };
}

function anyWriter(rules: WriteRules, { fields: [urlField, bytesField] }: WellKnown): WriteBody {
  const writeUrl = propertyWriter(rules, urlField);
  return (record, writer) => {
    const head = `{"@type":${writeUrl(record, writer)}`;
    const url = record[urlField.property] as string;
    const bytes = record[bytesField.property];
    if (!isBytes(bytes)) throw within(unfit("bytes", bytes), bytesField.property);
    if (url === "" && bytes.length === 0) return "{}";
    const typeName = typeNameOf(url);
    if (typeName === undefined) throw within(unfit("a type URL", url), urlField.property);
    const schema = writer.options.registry?.findType(typeName);
    if (schema === undefined) throw new Fault(unregistered(typeName));
    const text = writerOf(rules, schema)(unpack(schema, bytes, writer), writer);
    if (!standsInline(schema)) return `${head},"value":${text}}`;
    return text === "{}" ? `${head}}` : `${head},${text.slice(1)}`;
  };
}
