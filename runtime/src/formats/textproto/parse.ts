import { pb } from "../../binary/format.js";
import { append, emptyList, insert } from "../../core/empty.js";
import { show } from "../../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { Draft, RecordSchema, Schema } from "../../core/model.js";
import { suggestion } from "../../core/suggest.js";
import type { Extension } from "../../modules/extension.js";
import { zeroOf } from "../../values/default.js";
import { finishRecord, isAbsent, setField, type Case } from "../../values/record.js";
import { decodeText } from "../text/decode.js";
import { Fault, convert, parsing, within } from "../text/fault.js";
import { viaBinary } from "./binary.js";
import type { TextprotoOptions } from "./options.js";
import { readEnum, readScalar } from "./parse-scalar.js";
import { ANY, anyTypeName, extensionEntry, isMessage, planOf, resolve, type Entry, type Resolved } from "./plan.js";
import { COLON, END, OPEN_BRACKET, Scanner } from "./scanner.js";
import { skipField } from "./skip.js";

export function parseTextproto(schema: Schema, input: string | Uint8Array, options?: TextprotoOptions): unknown {
  const text = decodeText(input);
  return parsing(text, () => new Parser(text, options ?? {}).root(schema, END, 1));
}

/** The extensions read so far, each in a draft of its own until the record ends. */
type Extensions = Map<Extension, Draft>;

/** In every method, `depth` is the level of the message whose fields are being read. */
class Parser {
  readonly #scanner: Scanner;
  readonly #options: TextprotoOptions;
  readonly #maxDepth: number;

  constructor(text: string, options: TextprotoOptions) {
    this.#scanner = new Scanner(text);
    this.#options = options;
    this.#maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  /** A value of any kind, as the fields of a message up to `close`. */
  root(schema: Schema, close: number, depth: number): unknown {
    const resolved = resolve(schema);
    const start = this.#scanner.at;
    if (!isMessage(resolved.type)) return this.#message(schema, close, depth);
    return decodeAliases(resolved, this.#message(resolved.type, close, depth), start);
  }

  #message(schema: Schema, close: number, depth: number): unknown {
    const scanner = this.#scanner;
    const opening = Math.max(scanner.at - 1, 0);
    if (depth > this.#maxDepth) throw new Fault(tooDeep(this.#maxDepth), opening);
    const plan = planOf(schema);
    const draft: Draft =
      schema.kind === "record" ? (schema.blank() as Draft) : { value: schema.kind === "list" ? emptyList : undefined };
    let extensions: Extensions | undefined;

    for (; scanner.hasField(close); scanner.endField()) {
      const start = scanner.at;
      const name = scanner.name();
      const entry = plan.byName.get(name);
      if (entry !== undefined) this.#field(entry, draft, start, depth);
      else if (schema.kind !== "record" || !name.startsWith("[")) this.#unknown(schema, name, start, depth);
      else if (schema.typeName === ANY && name.includes("/")) this.#any(schema, draft, name.slice(1, -1), start, depth);
      else this.#extension(schema, (extensions ??= new Map()), name, start, depth);
    }

    for (const { field, name, step } of plan.required) {
      if (draft[field.property] !== undefined) continue;
      throw within(new Fault(`the required field "${name}" is missing`, opening), step);
    }
    if (schema.kind === "variant") return finishVariant(schema, draft.value as Case | undefined, opening);
    if (schema.kind !== "record") return draft.value;
    let record = finishRecord(schema, draft);
    for (const [extension, holder] of extensions ?? []) {
      const value = holder[extension.field.property];
      record = viaBinary(() => extension.set(record, value, { maxDepth: this.#maxDepth }), opening);
    }
    return record;
  }

  /** Reads what follows a field's name, which is at `start`. */
  #field(entry: Entry, draft: Draft, start: number, depth: number): void {
    const scanner = this.#scanner;
    const { field } = entry;
    const many = field.mode === "repeated" || field.mode === "map";
    let index: number | undefined;
    try {
      if (!many) checkUnset(entry, draft, start);
      if (field.mode === "map" || isMessage(entry.type)) scanner.take(COLON);
      else scanner.expect(COLON);
      if (!many) {
        const value = this.#value(entry, depth);
        if (value !== undefined) setField(draft, field, value);
        return;
      }
      const bracketed = scanner.take(OPEN_BRACKET);
      for (let first = true; bracketed ? scanner.hasElement(first) : first; first = false) {
        if (field.mode === "map") this.#mapEntry(entry, draft, depth);
        else {
          const list = draft[field.property] as readonly unknown[];
          index = list.length;
          const value = this.#value(entry, depth);
          if (value !== undefined) draft[field.property] = append(list, value);
          index = undefined;
        }
      }
    } catch (error) {
      throw within(error, entry.step, index);
    }
  }

  /** Gives `undefined` for an enum value that is skipped. */
  #value(resolved: Resolved, depth: number): unknown {
    const scanner = this.#scanner;
    const { type } = resolved;
    const start = scanner.next();
    let value;
    if (typeof type === "string") value = readScalar(scanner, type);
    else if (type.kind === "enum") value = readEnum(scanner, type, this.#options.ignoreUnknown ?? false);
    else value = this.#message(type, scanner.open(), depth + 1);
    return value === undefined ? undefined : decodeAliases(resolved, value, start);
  }

  #mapEntry(entry: Entry, draft: Draft, depth: number): void {
    const scanner = this.#scanner;
    const { key: keyType = "string", property } = entry.field;
    const opening = scanner.next();
    let key: unknown;
    let value: unknown;
    let hasValue = false;
    try {
      for (const close = scanner.open(); scanner.hasField(close); scanner.endField()) {
        const start = scanner.at;
        const name = scanner.name();
        if (name === "key" ? key !== undefined : name === "value" && hasValue) throw twice(name, start);
        if (name === "key") {
          scanner.expect(COLON);
          key = readScalar(scanner, keyType);
        } else if (name === "value") {
          if (isMessage(entry.type)) scanner.take(COLON);
          else scanner.expect(COLON);
          value = this.#value(entry, depth);
          hasValue = true;
        } else if (this.#options.ignoreUnknown) skipField(scanner, depth, this.#maxDepth);
        else scanner.unexpected('"key" or "value"', start);
      }
      if (!hasValue) value = decodeAliases(entry, this.#zero(entry, depth, opening), opening);
    } catch (error) {
      throw within(error, undefined, key);
    }
    if (value === undefined) return;
    draft[property] = insert(draft[property] as Map<unknown, unknown>, key ?? zeroOf(keyType), value);
  }

  /** What a map's entry holds if it has no `value`. */
  #zero({ type }: Resolved, depth: number, opening: number): unknown {
    if (!isMessage(type)) return zeroOf(type);
    try {
      return new Parser("", this.#options).root(type, END, depth + 1);
    } catch (error) {
      if (error instanceof Fault) error.offset = opening;
      throw error;
    }
  }

  #any(schema: RecordSchema, draft: Draft, url: string, start: number, depth: number): void {
    const scanner = this.#scanner;
    const typeName = anyTypeName(url);
    if (typeName === undefined) throw new Fault(`${show(url)} is not a valid type URL`, start);
    const type = this.#options.registry?.findType(typeName);
    if (type === undefined) throw new Fault(`the type ${typeName.slice(0, 200)} is not in the registry`, start);
    const [typeUrl, bytes] = planOf(schema).entries as [Entry, Entry];
    checkUnset(typeUrl, draft, start);
    checkUnset(bytes, draft, start);
    scanner.take(COLON);
    try {
      const value = this.root(type, scanner.open(), depth + 1);
      draft[typeUrl.field.property] = url;
      draft[bytes.field.property] = viaBinary(() => pb.gen(type, value, { maxDepth: this.#maxDepth }), start);
    } catch (error) {
      throw within(error, bytes.step);
    }
  }

  #extension(schema: RecordSchema, extensions: Extensions, name: string, start: number, depth: number): void {
    const { registry } = this.#options;
    const extension =
      registry?.findExtension(name.slice(1, -1)) ??
      registry?.extensionsOf(schema.typeName).find((candidate) => extensionEntry(candidate).name === name);
    if (extension?.extendee.typeName !== schema.typeName) return this.#unknown(schema, name, start, depth);
    const { mode, property } = extension.field;
    let holder = extensions.get(extension);
    holder ??= { [property]: mode === "repeated" ? emptyList : undefined };
    this.#field(extensionEntry(extension), holder, start, depth);
    if (!isAbsent(extension.field, holder[property])) extensions.set(extension, holder);
  }

  #unknown(schema: Schema, name: string, start: number, depth: number): void {
    if (this.#options.ignoreUnknown || schema.reservedNames?.includes(name)) {
      return skipField(this.#scanner, depth, this.#maxDepth);
    }
    const reason = name.startsWith("[")
      ? `the registry has no extension ${name.slice(0, 200)} of ${schema.typeName}`
      : `${schema.typeName} has no field ${show(name)}${suggestion(name, planOf(schema).byName.keys())}`;
    throw new Fault(reason, start);
  }
}

function twice(name: string, start: number): Fault {
  return new Fault(`the field "${name}" is given twice`, start);
}

function checkUnset({ field, name }: Entry, draft: Draft, start: number): void {
  const held = draft[field.oneof ?? field.property];
  if (held === undefined) return;
  if (field.oneof !== undefined && (held as Case).case !== field.property) {
    throw new Fault(`"${name}" and "${(held as Case).case}" exclude each other`, start);
  }
  if (field.oneof !== undefined || !isAbsent(field, held)) throw twice(name, start);
}

function finishVariant(schema: Schema, chosen: Case | undefined, opening: number): Case {
  if (chosen === undefined) throw new Fault(`expected one option of ${schema.typeName}, found none`, opening);
  const option = planOf(schema).entries.find(({ field }) => field.property === chosen.case)!;
  if (option.field.mode !== "flag") return chosen;
  if (chosen.value !== true) throw new Fault(`the option "${option.name}" can only be true`, opening);
  return { case: chosen.case };
}

function decodeAliases({ aliases }: Resolved, value: unknown, start: number): unknown {
  for (let i = aliases.length - 1; i >= 0; i--) value = convert(aliases[i]!, "decode", value, start);
  return value;
}
