import { codecOf, piqiAny, reachable, type Definition, type Field } from "#ir";
import type { Schema } from "#runtime/core";

const twins = new WeakMap<Definition, Definition>();

/**
 * The run-time schema that conversions use. It differs from `codecOf`'s in one way: a record's flag is an optional
 * boolean, because binary data tells a flag that was set to `false` from one that was never set.
 */
export function conversionSchemaOf(type: Definition): Schema {
  if (!twins.has(type)) makeTwins([...reachable([type])].filter((definition) => !twins.has(definition)));
  return codecOf(twins.get(type)!).schema;
}

function makeTwins(definitions: readonly Definition[]): void {
  const copies = [];
  for (const definition of definitions) {
    if (definition.kind === "enum" || definition === piqiAny) twins.set(definition, definition);
    else {
      const twin = { ...definition, fields: [] as Field[] };
      twins.set(definition, twin);
      copies.push({ twin, fields: definition.fields });
    }
  }
  for (const { twin, fields } of copies) twin.fields = fields.map((field) => twinField(field, twin.kind === "record"));
}

function twinField(field: Field, inRecord: boolean): Field {
  if (typeof field.type !== "string") return { ...field, type: twins.get(field.type)! };
  if (field.mode !== "flag" || !inRecord) return field;
  return { ...field, mode: "optional", default: false, piqi: { ...field.piqi, flagDefault: true } };
}
