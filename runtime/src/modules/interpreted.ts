import { interpretGen } from "../binary/interpret-gen.js";
import { interpretParse } from "../binary/interpret-parse.js";
import type { Codec } from "../core/codec.js";
import type { Draft, Field, RecordSchema, Schema } from "../core/model.js";
import type { Wire } from "../core/wire.js";
import { defaultOf, emptyRecord, fallbackOf } from "../values/default.js";
import { complete, completeCase, guardedMake, makeRecord } from "../values/make.js";
import { isUnit, propertyOf } from "../values/record.js";
import { completeProperty } from "../values/set.js";
import { expandShorthand } from "../values/shorthand.js";
import { assemble } from "./assemble.js";
import { blankOf } from "./blank.js";
import { toSchema, type Spec } from "./spec.js";
import { unitModule } from "./unit-module.js";

export interface InterpretedSpec extends Spec {
  /** A record's properties, which name its `get_` and `set_`. Without them or `blank`, `fields` is called at once. */
  readonly properties?: readonly string[];
  /** A record with every field absent. A literal of its own is faster than the copy that stands in for it. */
  readonly blank?: () => object;
}

/** A whole module from a description, with the schema-driven binary codec. An enum's comes from `enumeration`. */
export function interpreted<Module = Codec<unknown>>({ properties, blank, ...spec }: InterpretedSpec): Module {
  // Each part is built on first use, when the types that the fields name exist.
  let read: Wire["read"] | undefined;
  let write: Wire["write"] | undefined;
  const schema = toSchema({
    ...spec,
    read: ((r, end, previous) => (read ??= interpretParse(schema))(r, end, previous)) as Wire["read"],
    write: ((w, value) => (write ??= interpretGen(schema))(w, value)) as Wire["write"],
    blank: blank ?? blankOf(() => emptyRecord(schema.fields)),
    make: undefined,
  }) as Exclude<Schema, { kind: "enum" }>;

  const members: Record<string, unknown> = { default: () => defaultOf(schema) };
  if (schema.kind === "record") {
    const names = properties ?? (blank ? Object.keys(blank()) : schema.fields.map(propertyOf));
    if (names.length === 0) return unitModule(spec) as Module;
    members.make = schema.make = guardedMake(schema, (init) => makeRecord(schema, init), expandShorthand);
    for (const name of names) Object.assign(members, accessors(schema, name));
  } else if (schema.kind === "variant") {
    members.make = (name: string, value?: unknown) => completeCase(schema, undefined, { case: name, value });
  } else {
    members.make = (init: unknown) => complete(schema, init === undefined && isUnit(schema) ? {} : init);
  }
  return assemble(schema, members);
}

function accessors(schema: RecordSchema, property: string): object {
  let field: Field | undefined;
  function fallback(held: unknown): unknown {
    field ??= schema.fields.find((candidate) => propertyOf(candidate) === property)!;
    // Where there is nothing to fall back on, `null` may be a value.
    return (field.oneof === undefined ? fallbackOf(field) : undefined) ?? held;
  }
  return {
    [`get_${property}`]: (record: Draft) => record[property] ?? fallback(record[property]),
    [`set_${property}`]: (record: Draft, value: unknown) => ({
      ...record,
      [property]: completeProperty(schema as Schema<Draft>, record, property, value),
    }),
  };
}
