import { show } from "../../core/errors.js";
import type { RecordSchema, Schema, Type, VariantSchema } from "../../core/model.js";
import { messageOf } from "../../core/types.js";
import type { Extension } from "../../modules/extension.js";
import { RecordBuilder } from "../../values/builder.js";
import {
  Fault,
  convert,
  duplicateField,
  invalid,
  missingOption,
  stepOf,
  unknownOption,
  unknownReason,
  unknownType,
  within,
} from "../../values/fault.js";
import { entrySchemaOf } from "../../values/layout.js";
import { Limits } from "../../values/limits.js";
import { UNKNOWN_FIELDS } from "../../values/memory.js";
import { caseOf, getField, isAbsent, optionOf, type Case } from "../../values/record.js";
import { parsing } from "../text/boundary.js";
import { decodeText } from "../text/decode.js";
import { pack, viaBinary } from "../text/embedded.js";
import { findTypeByUrl } from "../text/type-url.js";
import type { TextprotoOptions } from "./options.js";
import { readEnum, readScalar } from "./parse-scalar.js";
import { ANY, anyTypeName, extensionEntry, planOf, type Entry } from "./plan.js";
import { COLON, END, OPEN_BRACKET, Scanner } from "./scanner.js";
import { skipField } from "./skip.js";

export function parseTextproto(schema: Schema, input: string | Uint8Array, options: TextprotoOptions = {}): unknown {
  const text = decodeText(input);
  const limits = new Limits(options);
  return parsing(text, () => limits.keepValue(schema, new Parser(text, options, limits).root(schema, END)));
}

/** The extensions read so far, each in a record of its own until theirs ends. */
type Extensions = Map<Extension, RecordBuilder>;

class Parser {
  readonly #scanner: Scanner;
  readonly #options: TextprotoOptions;
  readonly #limits: Limits;

  constructor(text: string, options: TextprotoOptions, limits: Limits) {
    this.#scanner = new Scanner(text);
    this.#options = options;
    this.#limits = limits;
  }

  /** A value of any kind, as the fields of a message up to `close`. */
  root(schema: Schema, close: number): unknown {
    if (schema.kind !== "alias" || !messageOf(schema)) return this.#message(schema, close);
    const start = this.#scanner.at;
    return convert(schema, "decode", this.root(schema.fields[0].type as Schema, close), start);
  }

  /** Gives `undefined` for a map's entry whose value is an enum's that is skipped. */
  #message(schema: Schema, close: number): unknown {
    const scanner = this.#scanner;
    const opening = Math.max(scanner.at - 1, 0);
    const { layout, byName } = planOf(schema);
    const builder = new RecordBuilder(layout, this.#limits, opening);
    let extensions: Extensions | undefined;
    for (; scanner.hasField(close); scanner.endField()) {
      const start = scanner.at;
      const name = scanner.name();
      const entry = byName.get(name);
      if (entry !== undefined) this.#field(entry, builder, start);
      else if (schema.kind !== "record" || !name.startsWith("[")) this.#unknown(schema, name, start);
      else if (schema.typeName === ANY && name.includes("/")) this.#any(schema, builder, name.slice(1, -1), start);
      else this.#extension(schema, (extensions ??= new Map()), name, start);
    }
    if (layout.isEntry && builder.has(layout.slots[1]!) && builder.draft.value === undefined) return undefined;
    let record = builder.finish(opening);
    if (schema.kind === "variant") return finishVariant(schema, builder.draft.value as Case | undefined, opening);
    if (schema.kind !== "record") return builder.draft.value;
    for (const [extension, { draft }] of extensions ?? []) {
      const value = this.#limits.keep(UNKNOWN_FIELDS, draft[extension.field.property], opening);
      if (isAbsent(extension.field, value)) continue;
      record = viaBinary(() => extension.set(record, value, { maxDepth: this.#limits.maxDepth }), opening);
    }
    return record;
  }

  /** Reads what follows a field's name, which is at `start`. */
  #field(entry: Entry, builder: RecordBuilder, start: number): void {
    const scanner = this.#scanner;
    const { slot } = entry;
    if (!slot.many) checkUnset(entry, builder, start);
    try {
      // A message may have its colon, and a value that is none must.
      if (!scanner.take(COLON) && slot.mode !== "map" && !messageOf(slot.field.type)) scanner.wrongValue('":"');
    } catch (error) {
      throw builder.locate(error, slot);
    }
    const bracketed = slot.many && scanner.take(OPEN_BRACKET);
    for (let first = true; ; first = false) {
      let value: unknown;
      try {
        if (!(bracketed ? scanner.hasElement(first) : first)) return;
        value =
          slot.mode === "map" ? this.#message(entrySchemaOf(slot.field), scanner.open()) : this.#value(slot.field.type);
      } catch (error) {
        throw builder.locateNext(error, slot);
      }
      if (value !== undefined) builder.add(slot, value, start);
    }
  }

  /** Gives `undefined` for an enum value that is skipped. */
  #value(type: Type): unknown {
    const scanner = this.#scanner;
    if (typeof type === "string") return readScalar(scanner, type);
    if (type.kind === "enum") return readEnum(scanner, type, this.#options.ignoreUnknown ?? false);
    if (type.kind !== "alias") return this.#message(type, scanner.open());
    const start = scanner.next();
    const stored = this.#value(type.fields[0].type);
    return stored === undefined ? undefined : convert(type, "decode", stored, start);
  }

  #any(schema: RecordSchema, builder: RecordBuilder, url: string, start: number): void {
    const scanner = this.#scanner;
    const typeName = anyTypeName(url);
    if (typeName === undefined) throw invalid(`${show(url)} is not a valid type URL`, start);
    const type = findTypeByUrl(url, this.#options.registry);
    if (type === undefined) throw unknownType(typeName, start);
    const [typeUrl, bytes] = planOf(schema).entries as [Entry, Entry];
    checkUnset(typeUrl, builder, start);
    checkUnset(bytes, builder, start);
    scanner.take(COLON);
    builder.set(typeUrl.slot, url, start);
    try {
      builder.set(bytes.slot, pack(type, this.root(type, scanner.open()), this.#limits, start), start);
    } catch (error) {
      throw builder.locate(error, bytes.slot);
    }
  }

  #extension(schema: RecordSchema, extensions: Extensions, name: string, start: number): void {
    const { registry } = this.#options;
    const extension =
      registry?.findExtension(name.slice(1, -1)) ??
      registry?.extensionsOf(schema.typeName).find((candidate) => extensionEntry(candidate).name === name);
    if (extension?.extendee.typeName !== schema.typeName) return this.#unknown(schema, name, start);
    const entry = extensionEntry(extension);
    if (!extensions.has(extension)) {
      // The record that holds an extension is no level of its own.
      this.#limits.leave();
      extensions.set(extension, new RecordBuilder(entry.layout, this.#limits, start));
    }
    this.#field(entry, extensions.get(extension)!, start);
  }

  #unknown(schema: Schema, name: string, start: number): void {
    if (this.#options.ignoreUnknown || schema.reservedNames?.includes(name)) {
      return skipField(this.#scanner, this.#limits.depth, this.#limits.maxDepth);
    }
    const known = planOf(schema).byName.keys();
    if (schema.kind === "variant") throw unknownOption(schema, name, known, start);
    const reason = name.startsWith("[")
      ? `the registry has no extension ${name.slice(0, 200)} of ${schema.typeName}`
      : unknownReason(name, known);
    throw new Fault(reason, start, "unknown_field");
  }
}

/** As in `protoc`, a field without presence that was given as zero counts as not given. */
function checkUnset({ field, name, slot }: Entry, builder: RecordBuilder, start: number): void {
  const held = getField(builder.draft, field);
  builder.mark(slot);
  if (held === undefined || (field.oneof === undefined && isAbsent(field, held))) return;
  throw builder.locate(duplicateField(name, start), slot);
}

function finishVariant(schema: VariantSchema, chosen: Case | undefined, opening: number): Case {
  const option = optionOf(schema.fields, undefined, chosen);
  if (option === undefined) throw missingOption(schema, opening);
  if (option.mode === "flag" && chosen!.value !== true) {
    throw within(invalid(`the option ${show(option.name)} can only be true`, opening), stepOf(option));
  }
  return caseOf(option, chosen!.value);
}
