import type { EnumSchema, Field, Schema, Type, VariantSchema } from "../model.js";
import { scalarInfo } from "../scalars.js";
import { convert, within } from "../text/fault.js";
import { casesWriter, recordWriter } from "./gen-record.js";
import type { WriteRules } from "./mapping.js";
import { unfit, type Write } from "./writer.js";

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

function compile(rules: WriteRules, schema: Schema): Write {
  let inner: Write | undefined;
  switch (schema.kind) {
    case "record":
      return recordWriter(rules, schema);
    case "variant":
      return variantWriter(rules, schema);
    case "enum":
      return enumWriter(rules, schema);
    case "list":
      return (value, writer) => {
        writer.enter();
        const text = (inner ??= elementsWriter(rules, schema.fields[0].type))(value, writer);
        writer.depth--;
        return text;
      };
    case "alias":
      return (value, writer) =>
        (inner ??= writerOf(rules, schema.fields[0].type))(convert(schema, "encode", value), writer);
  }
}

function elementsWriter(rules: WriteRules, type: Type): Write {
  const write = writerOf(rules, type);
  const info = typeof type === "string" ? scalarInfo(type) : undefined;
  const bare = info?.kind === "integer" && !info.long;
  const [min, max] = [Number(info?.min), Number(info?.max)];
  return (list, writer) => {
    if (!Array.isArray(list)) throw unfit("an array", list);
    // The engine prints a run of small integers without making a string for each.
    if (bare && list.length > 4 && allWithin(list, min, max)) return JSON.stringify(list);
    let text = "[";
    let index = 0;
    try {
      for (; index < list.length; index++) {
        if (index > 0) text += ",";
        text += write(list[index], writer);
      }
    } catch (error) {
      throw within(error, undefined, index);
    }
    return text + "]";
  };
}

function allWithin(list: readonly unknown[], min: number, max: number): boolean {
  for (let index = 0; index < list.length; index++) {
    const value = list[index];
    if (typeof value !== "number" || !Number.isSafeInteger(value) || value < min || value > max) return false;
  }
  return true;
}

function enumWriter(rules: WriteRules, schema: EnumSchema): Write {
  const texts = new Map<unknown, string>(schema.values.map((value) => [value.name, rules.enumValue(value)]));
  return (value) => {
    const text = texts.get(value);
    if (text !== undefined) return text;
    if (!schema.open || typeof value !== "number" || (value | 0) !== value) {
      throw unfit(`a value of ${schema.typeName}`, value);
    }
    return texts.get(schema.names[value]) ?? String(value);
  };
}

function variantWriter(rules: WriteRules, schema: VariantSchema): Write {
  let write: Write | undefined;
  return (value, writer) => {
    writer.enter();
    const text = (write ??= casesWriter(rules, schema.typeName, schema.fields))(value, writer);
    writer.depth--;
    return "{" + text + "}";
  };
}
