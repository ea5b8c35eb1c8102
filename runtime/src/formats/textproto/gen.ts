import { pb } from "../../binary/format.js";
import { ParseError } from "../../core/errors.js";
import { MAX_DEPTH } from "../../core/limits.js";
import type { Draft, RecordSchema, Scalar, Schema, Type } from "../../core/model.js";
import { isBytes, scalarInfo } from "../../core/scalars.js";
import { messageOf } from "../../core/types.js";
import { convert, depthExceeded, invalidValue, within } from "../../values/fault.js";
import { checkRecord } from "../../values/layout.js";
import { entriesIn } from "../../values/maps.js";
import { isAbsent, optionOf, type Case } from "../../values/record.js";
import { isRecord } from "../../values/shape.js";
import { generatingValue } from "../text/boundary.js";
import { viaBinary } from "../text/embedded.js";
import { findTypeByUrl } from "../text/type-url.js";
import { enumText, scalarText } from "./gen-scalar.js";
import { writeUnknown } from "./gen-unknown.js";
import { Lines } from "./lines.js";
import type { TextprotoOptions } from "./options.js";
import { ANY, anyTypeName, extensionEntry, planOf, type Entry } from "./plan.js";

export function genTextproto(schema: Schema, value: unknown, options: TextprotoOptions = {}): string {
  return generatingValue(schema, value, options, () => {
    const lines = new Lines(options.pretty ?? false);
    new Printer(lines, options).root(schema, value, 1);
    return lines.finish();
  });
}

/** In every method, `depth` is the level of the message whose fields are being written. */
class Printer {
  readonly #lines: Lines;
  readonly #options: TextprotoOptions;
  readonly #maxDepth: number;

  constructor(lines: Lines, options: TextprotoOptions) {
    this.#lines = lines;
    this.#options = options;
    this.#maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  /** A value of any kind, as the fields of a message. */
  root(schema: Schema, value: unknown, depth: number): void {
    if (schema.kind !== "alias" || !messageOf(schema)) this.#message(schema, value, depth);
    else this.root(schema.fields[0].type as Schema, convert(schema, "encode", value), depth);
  }

  #message(schema: Schema, value: unknown, depth: number): void {
    if (depth > this.#maxDepth) throw depthExceeded(this.#maxDepth);
    const { entries, layout } = planOf(schema);
    const record = (schema.kind === "record" ? value : { value }) as Draft;
    // A variant's option may have no value, which that of a oneof may not.
    if (schema.kind !== "variant") checkRecord(layout, record);
    else if (!isRecord(value) || !optionOf(schema.fields, undefined, value)) throw invalidValue(schema.typeName, value);
    if (schema.kind === "record") {
      if (record.$unknown !== undefined) return this.#extended(schema, record, depth);
      if (schema.typeName === ANY && this.#expandAny(entries, record, depth)) return;
    }
    for (const entry of entries) this.#member(entry, record, depth);
  }

  /** A record with `$unknown`, where the extensions are too. Those take their places among the fields, by number. */
  #extended(schema: RecordSchema, record: Draft, depth: number): void {
    if (!isBytes(record.$unknown)) throw invalidValue("bytes", record.$unknown);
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
      writeUnknown(this.#lines, rest.$unknown as Uint8Array, depth, this.#maxDepth);
    }
  }

  /** Returns `false` for an `Any` whose type or bytes cannot be read: its two plain fields lose nothing. */
  #expandAny(entries: readonly Entry[], record: Draft, depth: number): boolean {
    const [url, bytes] = entries.map(({ field }) => record[field.property]);
    const typeName = typeof url === "string" ? anyTypeName(url) : undefined;
    const type = typeName === undefined ? undefined : findTypeByUrl(url as string, this.#options.registry);
    // Other readers take the last part of the URL for the name, and a Piqi type's has more.
    if (
      type === undefined ||
      type !== this.#options.registry?.findType(typeName!) ||
      !isBytes(bytes) ||
      depth >= this.#maxDepth
    )
      return false;
    let value;
    try {
      value = pb.parse(type, bytes, { maxDepth: this.#maxDepth - depth });
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
    this.#lines.open(`[${url}]`);
    this.root(type, value, depth + 1);
    this.#lines.close();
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
        if (!Array.isArray(value)) throw invalidValue("an array", value);
        for (let index = 0; index < value.length; index++) this.#value(name, field.type, value[(key = index)], depth);
      } else if (field.mode === "map") {
        const map = entriesIn(field, value);
        for (const [mapKey, keyText] of sortedKeys(map, field.key!)) {
          this.#lines.open(name);
          this.#lines.scalar("key", keyText);
          this.#value("value", field.type, map.get((key = mapKey)), depth);
          this.#lines.close();
        }
      } else this.#value(name, field.type, value, depth);
    } catch (error) {
      throw within(error, entry.slot.step, key);
    }
  }

  #value(name: string, type: Type, value: unknown, depth: number): void {
    if (typeof type === "string") this.#lines.scalar(name, scalarText(type, value));
    else if (type.kind === "enum") this.#lines.scalar(name, enumText(type, value));
    else if (type.kind === "alias") this.#value(name, type.fields[0].type, convert(type, "encode", value), depth);
    else {
      this.#lines.open(name);
      this.#message(type, value, depth + 1);
      this.#lines.close();
    }
  }
}

/** Each key with its text, in ascending order, so that equal maps give equal text. */
function sortedKeys(map: ReadonlyMap<unknown, unknown>, type: Scalar): [key: unknown, text: string, rank: unknown][] {
  const decimal = scalarInfo(type).holder === "string";
  const keys = Array.from(map.keys(), (key): [unknown, string, string | bigint] => {
    return [key, scalarText(type, key), decimal ? BigInt(key as string) : (key as string)];
  });
  return keys.sort((a, b) => (a[2] < b[2] ? -1 : 1));
}
