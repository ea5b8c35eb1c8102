import { pb } from "../../binary/format.js";
import { isMap } from "../../binary/writer.js";
import { ParseError } from "../../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { Draft, RecordSchema, Scalar, Schema } from "../../core/model.js";
import { isBytes, mismatch, scalarInfo } from "../../core/scalars.js";
import { isAbsent, type Case } from "../../values/record.js";
import { Fault, convert, generating, within } from "../text/fault.js";
import { viaBinary } from "./binary.js";
import { enumText, scalarText } from "./gen-scalar.js";
import { writeUnknown } from "./gen-unknown.js";
import { Layout } from "./layout.js";
import type { TextprotoOptions } from "./options.js";
import { ANY, anyTypeName, extensionEntry, isMessage, planOf, resolve, type Entry, type Resolved } from "./plan.js";

export function genTextproto(schema: Schema, value: unknown, options?: TextprotoOptions): string {
  return generating(() => {
    const layout = new Layout(options?.pretty ?? false);
    new Printer(layout, options ?? {}).root(schema, value, 1);
    return layout.finish();
  });
}

/** In every method, `depth` is the level of the message whose fields are being written. */
class Printer {
  readonly #layout: Layout;
  readonly #options: TextprotoOptions;
  readonly #maxDepth: number;

  constructor(layout: Layout, options: TextprotoOptions) {
    this.#layout = layout;
    this.#options = options;
    this.#maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  /** A value of any kind, as the fields of a message. */
  root(schema: Schema, value: unknown, depth: number): void {
    const resolved = resolve(schema);
    if (isMessage(resolved.type)) this.#message(resolved.type, encodeAliases(resolved, value), depth);
    else this.#message(schema, value, depth);
  }

  #message(schema: Schema, value: unknown, depth: number): void {
    if (depth > this.#maxDepth) throw new Fault(tooDeep(this.#maxDepth));
    const { entries, oneofs } = planOf(schema);
    const record = (schema.kind === "record" ? value : { value }) as Draft;
    if (typeof record !== "object" || record === null || Array.isArray(record)) {
      throw new Fault(mismatch(schema.typeName, value));
    }
    for (const [property, cases] of oneofs) {
      const chosen = record[property] as Case | null | undefined;
      if ((chosen === undefined && schema.kind === "record") || cases.has(chosen?.case)) continue;
      const fault = new Fault(mismatch(`a case of ${schema.typeName}`, chosen?.case ?? chosen));
      throw within(fault, schema.kind === "record" ? property : undefined);
    }
    if (schema.kind === "record") {
      if (record.$unknown !== undefined) return this.#extended(schema, record, depth);
      if (schema.typeName === ANY && this.#expandAny(entries, record, depth)) return;
    }
    for (const entry of entries) this.#member(entry, record, depth);
  }

  /** A record with `$unknown`, where the extensions are too. Those take their places among the fields, by number. */
  #extended(schema: RecordSchema, record: Draft, depth: number): void {
    if (!isBytes(record.$unknown)) throw within(new Fault(mismatch("bytes", record.$unknown)), "$unknown");
    const { entries } = planOf(schema);
    let next = 0;
    let rest: Draft = record;
    for (const extension of this.#options.registry?.extensionsOf(schema.typeName) ?? []) {
      if (!viaBinary(() => extension.has(record))) continue;
      const entry = extensionEntry(extension);
      while (next < entries.length && entries[next]!.field.number < entry.field.number) {
        this.#member(entries[next++]!, record, depth);
      }
      const value = viaBinary(() => extension.get(record, { maxDepth: this.#maxDepth }));
      this.#field(entry, value, depth);
      if (this.#options.printUnknown) rest = extension.clear(rest) as Draft;
    }
    for (const entry of entries.slice(next)) this.#member(entry, record, depth);
    if (this.#options.printUnknown && rest.$unknown !== undefined) {
      viaBinary(() => writeUnknown(this.#layout, rest.$unknown as Uint8Array, depth, this.#maxDepth));
    }
  }

  /** Returns `false` for an `Any` whose type or bytes cannot be read: its two plain fields lose nothing. */
  #expandAny(entries: readonly Entry[], record: Draft, depth: number): boolean {
    const [url, bytes] = entries.map(({ field }) => record[field.property]);
    const typeName = typeof url === "string" ? anyTypeName(url) : undefined;
    const type = typeName === undefined ? undefined : this.#options.registry?.findType(typeName);
    if (type === undefined || !isBytes(bytes) || depth >= this.#maxDepth) return false;
    let value;
    try {
      value = pb.parse(type, bytes, { maxDepth: this.#maxDepth - depth });
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
    this.#layout.open(`[${url}]`);
    this.root(type, value, depth + 1);
    this.#layout.close();
    return true;
  }

  #member(entry: Entry, record: Draft, depth: number): void {
    const { field } = entry;
    if (field.oneof === undefined) {
      const value = record[field.property];
      if (!isAbsent(field, value)) this.#field(entry, value, depth);
      return;
    }
    const chosen = record[field.oneof] as Case | undefined;
    if (chosen?.case === field.property) this.#field(entry, field.mode === "flag" ? true : chosen.value, depth);
  }

  #field(entry: Entry, value: unknown, depth: number): void {
    const { field, name } = entry;
    let key: unknown;
    try {
      if (field.mode === "repeated") {
        if (!Array.isArray(value)) throw new Fault(mismatch("an array", value));
        for (let index = 0; index < value.length; index++) this.#value(name, entry, value[(key = index)], depth);
      } else if (field.mode === "map") {
        if (!isMap(value)) throw new Fault(mismatch("a Map", value));
        for (const [mapKey, keyText] of sortedKeys(value, field.key!)) {
          this.#layout.open(name);
          this.#layout.scalar("key", keyText);
          this.#value("value", entry, value.get((key = mapKey)), depth);
          this.#layout.close();
        }
      } else if (value === undefined && field.mode === "required") throw new Fault("a required value is missing");
      else this.#value(name, entry, value, depth);
    } catch (error) {
      throw within(error, entry.step, key);
    }
  }

  #value(name: string, resolved: Resolved, held: unknown, depth: number): void {
    const { type } = resolved;
    const value = encodeAliases(resolved, held);
    if (typeof type === "string") this.#layout.scalar(name, scalarText(type, value));
    else if (type.kind === "enum") this.#layout.scalar(name, enumText(type, value));
    else {
      this.#layout.open(name);
      this.#message(type, value, depth + 1);
      this.#layout.close();
    }
  }
}

function encodeAliases({ aliases }: Resolved, value: unknown): unknown {
  for (const alias of aliases) value = convert(alias, "encode", value);
  return value;
}

/** Each key with its text, in ascending order, so that equal maps give equal text. */
function sortedKeys(map: ReadonlyMap<unknown, unknown>, type: Scalar): [key: unknown, text: string, rank: unknown][] {
  const decimal = scalarInfo(type).holder === "string";
  const keys = Array.from(map.keys(), (key): [unknown, string, string | bigint] => {
    return [key, scalarText(type, key), decimal ? BigInt(key as string) : (key as string)];
  });
  return keys.sort((a, b) => (a[2] < b[2] ? -1 : 1));
}
