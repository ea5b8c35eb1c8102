import { memoize } from "../core/memoize.js";
import type { Draft, EnumSchema, Field, Mode, RecordSchema, Schema } from "../core/model.js";
import { emptyRecord } from "./default.js";
import { invalidValue, stepOf } from "./fault.js";
import { sizeOfField } from "./memory.js";
import type { Case } from "./record.js";
import { fitsRecord } from "./shape.js";

/** A field, ready for a format. Every slot has the same shape, which fields themselves do not. */
export interface Slot {
  readonly field: Field;
  readonly index: number;
  /** Its place in a set of bits, 30 to a word so that each word is a small integer. */
  readonly word: number;
  readonly bit: number;
  readonly property: string;
  readonly oneof: string | undefined;
  readonly mode: Mode;
  /** It is a list or a map. */
  readonly many: boolean;
  /** What it adds to the path of an error. */
  readonly step: string;
  /** The memory that one of its values takes. */
  readonly size: number;
}

/** What the rules need to know of a type with fields, worked out once. */
export interface Layout {
  readonly schema: RecordSchema;
  readonly slots: readonly Slot[];
  readonly required: readonly Slot[];
  /** The cases of each oneof. */
  readonly oneofs: readonly (readonly [property: string, cases: ReadonlySet<unknown>])[];
  /** It is the entry of a map, which is no level of its own. */
  readonly isEntry: boolean;
}

const layouts = /*@__PURE__*/ new WeakMap<Schema, Layout>();

export function layoutOf(schema: Exclude<Schema, EnumSchema>): Layout {
  return layouts.get(schema) ?? layOutFields(schema as RecordSchema, schema.kind === "list" ? () => "" : stepOf, false);
}

function layOutFields(schema: RecordSchema, step: (field: Field) => string, isEntry: boolean): Layout {
  const oneofs = new Map<string, Set<unknown>>();
  const slots = schema.fields.map((field, index): Slot => {
    const { property, oneof, mode } = field;
    if (oneof !== undefined) oneofs.set(oneof, (oneofs.get(oneof) ?? new Set()).add(property));
    const many = mode === "repeated" || mode === "map";
    const [word, bit] = [Math.floor(index / 30), 1 << (index % 30)];
    return { field, index, word, bit, property, oneof, mode, many, step: step(field), size: sizeOfField(field) };
  });
  const required = slots.filter(({ mode }) => mode === "required");
  const layout = { schema, slots, required, oneofs: [...oneofs], isEntry };
  layouts.set(schema, layout);
  return layout;
}

/** A record that exists only while a format reads or writes, and so has no binary codec and no `make`. */
export function syntheticRecord(
  typeName: string,
  fields: readonly Field[],
  step: (field: Field) => string,
  isEntry = false,
): RecordSchema {
  const empty = emptyRecord(fields);
  const schema = { kind: "record", typeName, fields, blank: () => ({ ...empty }) } as Partial<RecordSchema>;
  return layOutFields(schema as RecordSchema, step, isEntry).schema;
}

/** The record of `key` and `value` that each entry of a map is, in binary and in most text. */
export const entrySchemaOf = /*@__PURE__*/ memoize((map: Field): RecordSchema => {
  const key: Field = { name: "key", property: "key", number: 1, mode: "optional", type: map.key! };
  const value: Field = { name: "value", property: "value", number: 2, mode: "optional", type: map.type };
  return syntheticRecord(`an entry of ${map.name}`, [key, value], () => "", true);
});

/** Refuses what a walk over a record's fields would pass in silence. `findFault` then says where and why. */
export function checkRecord({ schema, required, oneofs }: Layout, value: unknown): asserts value is Draft {
  let fits = fitsRecord(schema, value);
  for (const { property } of required) fits &&= (value as Draft)[property] !== undefined;
  for (const [property, cases] of oneofs) {
    const chosen = fits ? ((value as Draft)[property] as Case | null | undefined) : undefined;
    if (chosen !== undefined) fits = cases.has(chosen?.case) && chosen!.value !== undefined;
  }
  if (!fits) throw invalidValue(schema.typeName, value);
}
