import { emptyList } from "../../core/empty.js";
import type { EnumSchema, Field, Schema, Type, VariantSchema } from "../../core/model.js";
import { scalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import {
  convert,
  invalid,
  missingOption,
  secondOption,
  stepOf,
  unknownOption,
  within,
  type Fault,
} from "../../values/fault.js";
import { sizeOfList, sizeOfType } from "../../values/memory.js";
import { caseOf, type Case } from "../../values/record.js";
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
  return field.mode === "repeated"
    ? elementsReader(rules, field.type, rules.bareElements)
    : readerOf(rules, field.type);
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
        reader.limits.enter(reader.next());
        const list = (inner ??= elementsReader(rules, schema.fields[0].type, false))(reader);
        reader.limits.leave();
        return list;
      };
    case "alias":
      return (reader) => {
        inner ??= neededReader(rules, schema.fields[0].type);
        const at = reader.next();
        return convert(schema, "decode", inner(reader), at);
      };
  }
}

/** Whether each natural number of up to nine digits is a value of the type, as it is. */
function holdsNaturals(type: Type): boolean {
  const info = typeof type === "string" ? scalarInfo(type) : undefined;
  return info?.kind === "integer" && (info.holder === "number" || info.holder === "wide");
}

/** With `bare`, one element may stand with no array around it. */
function elementsReader(rules: ReadRules, type: Type, bare: boolean): Read {
  const read = readerOf(rules, type);
  const size = sizeOfType(type);
  const naturals = holdsNaturals(type);
  return (reader) => {
    const bracketed = !bare || reader.peek() === OPEN_ARRAY;
    if (bracketed && !reader.openArray()) return emptyList;
    const { limits } = reader;
    const list: unknown[] = [];
    let index = 0;
    do {
      const from = index;
      if (naturals && bracketed) index = reader.naturals(list);
      try {
        const value = read(reader);
        if (value !== SKIPPED) list.push(value);
        if (limits.countsMemory) limits.keep(sizeOfList(index + 1) - sizeOfList(from) + size, value, reader.at);
      } catch (error) {
        throw within(error, "", index);
      }
      index++;
    } while (bracketed && reader.nextElement());
    // The first `push` has made room for seventeen.
    return limits.countsMemory && list.length === 1 ? [list[0]] : list;
  };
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
    throw invalid(reader.refused(expected).message + hint, reader.start);
  };
}

function variantReader(rules: ReadRules, schema: VariantSchema): Read {
  let options: Map<string, Field> | undefined;
  const readers = new Map<Field, Read>();

  function readOption(reader: Reader, option: Field): Case {
    let read = readers.get(option);
    if (!read) readers.set(option, (read = option.mode === "flag" ? readTrue : neededReader(rules, option.type)));
    try {
      return caseOf(option, reader.limits.keepValue(option.type, read(reader), reader.at));
    } catch (error) {
      throw within(error, stepOf(option));
    }
  }

  return (reader) => {
    options ??= byName(schema.fields, rules.keys);
    const at = reader.next();
    reader.limits.enter(at);
    let chosen: Case | undefined;
    /** An option that was given as `null`, which counts only if no other is given. */
    let fallback: { option: Field; at: number } | undefined;
    let unknown: Fault | undefined;
    for (let more = reader.openObject(); more; more = reader.nextMember()) {
      const key = reader.key();
      const option = options.get(key);
      if (option === undefined) {
        unknown ??= unknownOption(schema, key, options.keys(), reader.start);
        if (!reader.ignoreUnknown) throw unknown;
        reader.unknown(key, options.keys());
      } else if (reader.takeNull()) {
        fallback = { option, at: reader.at - "null".length };
      } else if (chosen === undefined) chosen = readOption(reader, option);
      else throw within(secondOption(chosen.case, option, reader.start), stepOf(option));
    }
    if (chosen === undefined) {
      if (fallback === undefined) throw unknown ?? missingOption(schema, at);
      const end = reader.at;
      reader.at = fallback.at;
      chosen = readOption(reader, fallback.option);
      reader.at = end;
    }
    reader.limits.leave();
    return chosen;
  };
}

function readTrue(reader: Reader): void {
  if (!reader.word("true")) throw reader.wrongValue("true");
}
