import { emptyList } from "../../core/empty.js";
import { show } from "../../core/errors.js";
import type { EnumSchema, Field, Schema, Type, VariantSchema } from "../../core/model.js";
import { scalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import { caseOf, type Case } from "../../values/record.js";
import { Fault, convert, within } from "../text/fault.js";
import { byName } from "./by-name.js";
import { OPEN_ARRAY, QUOTE } from "./chars.js";
import type { ReadRules } from "./mapping.js";
import { recordReader } from "./parse-record.js";
import { SKIPPED, type Read, type Reader } from "./reader.js";

/** The reader of a type. Its parts are compiled when they are first met, so that a type may contain itself. */
export function readerOf(rules: ReadRules, type: Type): Read {
  if (typeof type === "string") return rules.scalar(scalarInfo(type));
  let read = rules.cache.get(type);
  if (read === undefined) rules.cache.set(type, (read = rules.special(type) ?? compile(rules, type)));
  return read;
}

/** The reader of a value that cannot be left out, such as the root. */
export function neededReader(rules: ReadRules, type: Type): Read {
  const read = readerOf(rules, type);
  if (typeof type === "string" || type.kind !== "enum") return read;
  return (reader) => {
    const value = read(reader);
    if (value === SKIPPED) throw reader.refused(`a value of ${type.typeName}`);
    return value;
  };
}

/** The reader of all that a field holds. */
export function fieldReader(rules: ReadRules, field: Field): Read {
  if (field.mode === "map") return rules.map(field);
  if (field.mode === "required") return neededReader(rules, field.type);
  const read = readerOf(rules, field.type);
  if (field.mode !== "repeated") return read;
  const small = holdsNaturals(field.type);
  if (!rules.bareElements) return (reader) => readElements(reader, read, small);
  return (reader) => (reader.peek() === OPEN_ARRAY ? readElements(reader, read, small) : [read(reader)]);
}

function compile(rules: ReadRules, schema: Schema): Read {
  let inner: Read | undefined;
  switch (schema.kind) {
    case "record":
      return recordReader(rules, schema, (field) => fieldReader(rules, field));
    case "variant":
      return variantReader(rules, schema);
    case "enum":
      return enumReader(rules, schema);
    case "list":
      return (reader) => {
        reader.enter();
        const list = readElements(reader, (inner ??= readerOf(rules, schema.fields[0].type)));
        reader.depth--;
        return list;
      };
    case "alias":
      return (reader) => {
        inner ??= neededReader(rules, schema.fields[0].type);
        reader.peek();
        const { at } = reader;
        return convert(schema, "decode", inner(reader), at);
      };
  }
}

/** Whether each natural number of up to nine digits is a value of the type, as it is. */
function holdsNaturals(type: Type): boolean {
  const info = typeof type === "string" ? scalarInfo(type) : undefined;
  return info?.kind === "integer" && (info.holder === "number" || info.holder === "wide");
}

export function readElements(reader: Reader, read: Read, naturals = false): readonly unknown[] {
  if (!reader.openArray()) return emptyList;
  const list: unknown[] = [];
  let index = 0;
  do {
    if (naturals) index = reader.naturals(list);
    try {
      const value = read(reader);
      if (value !== SKIPPED) list.push(value);
    } catch (error) {
      throw within(error, undefined, index);
    }
    index++;
  } while (reader.nextElement());
  return list;
}

export function enumReader(rules: ReadRules, schema: EnumSchema): Read {
  const values = new Map<string, unknown>();
  for (const [name, { number }] of byName(schema.values, rules.enumNames)) values.set(name, schema.names[number]);
  const readNumber = rules.scalar(scalarInfo("int32"));
  const expected = `a value of ${schema.typeName}`;
  return (reader) => {
    let hint = "";
    if (reader.peek() === QUOTE || !(rules.looseEnums || schema.open)) {
      const name = reader.string(expected);
      const value = values.get(name);
      if (value !== undefined) return value;
      if (!(rules.looseEnums && reader.ignoreUnknown)) hint = suggestion(name, values.keys());
    } else {
      // The first reading is for the error that names the enum.
      reader.number(expected);
      reader.at = reader.start;
      const number = readNumber(reader) as number;
      const value = schema.names[number] ?? (schema.open ? number : undefined);
      if (value !== undefined) return value;
    }
    if (rules.looseEnums && reader.ignoreUnknown) return SKIPPED;
    throw new Fault(reader.refused(expected).reason + hint, reader.start);
  };
}

function variantReader(rules: ReadRules, schema: VariantSchema): Read {
  let options: Map<string, Field> | undefined;
  const readers = new Map<Field, Read>();

  function readOption(reader: Reader, option: Field): Case {
    let read = readers.get(option);
    if (!read) readers.set(option, (read = option.mode === "flag" ? readTrue : neededReader(rules, option.type)));
    try {
      return caseOf(option, read(reader));
    } catch (error) {
      throw within(error, option.property);
    }
  }

  return (reader) => {
    options ??= byName(schema.fields, rules.keys);
    reader.enter();
    reader.peek();
    const { at } = reader;
    let chosen: Case | undefined;
    /** An option that was given as `null`, which counts only if no other is given. */
    let fallback: { option: Field; at: number } | undefined;
    let unknown: Fault | undefined;
    for (let more = reader.openObject(); more; more = reader.nextMember()) {
      const key = reader.key();
      const option = options.get(key);
      if (option === undefined) {
        unknown ??= new Fault(`unknown option ${show(key)}${suggestion(key, options.keys())}`, reader.start);
        if (!reader.ignoreUnknown) throw unknown;
        reader.unknown(key, options.keys());
      } else if (reader.takeNull()) {
        fallback = { option, at: reader.at - "null".length };
      } else if (chosen === undefined) chosen = readOption(reader, option);
      else if (chosen.case === option.property) throw reader.duplicate(key);
      else throw new Fault(`${schema.typeName} takes one option, and ${show(key)} is a second`, reader.start);
    }
    if (chosen === undefined) {
      if (fallback === undefined)
        throw unknown ?? new Fault(`expected one option of ${schema.typeName}, found none`, at);
      const end = reader.at;
      reader.at = fallback.at;
      chosen = readOption(reader, fallback.option);
      reader.at = end;
    }
    reader.depth--;
    return chosen;
  };
}

function readTrue(reader: Reader): void {
  if (!reader.word("true")) throw reader.expected("true");
}
