import type { EnumSchema, Field, Schema, Type, VariantSchema } from "../../core/model.js";
import { localName } from "../../core/names.js";
import { scalarInfo } from "../../core/scalars.js";
import { convert, invalidValue, within } from "../../values/fault.js";
import { enumNumber } from "../../values/shape.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT } from "./chars.js";
import { casesWriter, recordWriter, type RecordRules } from "./gen-record.js";
import type { WriteRules } from "./mapping.js";
import { word, type Word } from "./output.js";
import type { Write } from "./writer.js";

/** The writer of a type. Its parts are compiled when they are first met, so that a type may contain itself. */
export function writerOf(rules: WriteRules, type: Type): Write {
  if (typeof type === "string") return rules.scalar(scalarInfo(type));
  let write = rules.cache.get(type);
  if (write === undefined) rules.cache.set(type, (write = rules.special(type) ?? compile(rules, type)));
  return write;
}

/** The writer of all that a field holds. */
export function fieldWriter(rules: WriteRules, field: Field): Write {
  if (field.mode === "map") return rules.map(field);
  return field.mode === "repeated" ? elementsWriter(rules, field.type) : writerOf(rules, field.type);
}

function recordRules(rules: WriteRules): RecordRules {
  return { ...rules, field: (field) => fieldWriter(rules, field) };
}

function compile(rules: WriteRules, schema: Schema): Write {
  let inner: Write | undefined;
  switch (schema.kind) {
    case "record":
      return recordWriter(recordRules(rules), schema);
    case "variant":
      return variantWriter(rules, schema);
    case "enum":
      return enumWriter(rules, schema);
    case "list":
      return (value, writer) => {
        writer.limits.enter();
        (inner ??= elementsWriter(rules, schema.fields[0].type))(value, writer);
        writer.limits.leave();
      };
    case "alias":
      return (value, writer, begun) =>
        (inner ??= writerOf(rules, schema.fields[0].type))(convert(schema, "encode", value), writer, begun);
  }
}

function elementsWriter(rules: WriteRules, type: Type): Write {
  const write = writerOf(rules, type);
  const info = typeof type === "string" ? scalarInfo(type) : undefined;
  const integers = info?.kind === "integer" && !info.long;
  const fractions = info?.kind === "float";
  const min = info?.unsigned ? 0 : -999_999_999;
  return (list, writer) => {
    if (!Array.isArray(list)) throw invalidValue("an array", list);
    writer.byte(OPEN_ARRAY);
    let index = 0;
    try {
      for (; index < list.length; index++) {
        if (index > 0) writer.byte(COMMA);
        if (integers) index = writer.integers(list, index, min);
        else if (fractions) index = writer.fractions(list, index);
        write(list[index], writer);
      }
    } catch (error) {
      throw within(error, "", index);
    }
    writer.byte(CLOSE_ARRAY);
  };
}

function enumWriter(rules: WriteRules, schema: EnumSchema): Write {
  const words = new Map<unknown, Word>(schema.values.map((value) => [localName(value), word(rules.enumValue(value))]));
  return (value, writer) => {
    const named = words.get(value);
    if (named !== undefined) return writer.word(named);
    const number = enumNumber(schema, value);
    if (number === undefined) throw invalidValue(schema.typeName, value);
    const numbered = words.get(schema.names[number]);
    return numbered === undefined ? writer.integer(number) : writer.word(numbered);
  };
}

function variantWriter(rules: WriteRules, schema: VariantSchema): Write {
  let write: Write | undefined;
  return (value, writer, begun) => {
    writer.limits.enter();
    writer.byte(begun ? COMMA : OPEN_OBJECT);
    (write ??= casesWriter(recordRules(rules), schema.typeName, schema.fields))(value, writer);
    writer.byte(CLOSE_OBJECT);
    writer.limits.leave();
  };
}
