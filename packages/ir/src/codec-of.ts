import type { Codec } from "../../../runtime/src/core/codec.js";
import { extension, type Extension as ExtensionModule } from "../../../runtime/src/modules/extension.js";
import type * as runtime from "../../../runtime/src/core/model.js";
import { enumeration } from "../../../runtime/src/modules/enumeration.js";
import { interpreted } from "../../../runtime/src/modules/interpreted.js";
import type { FieldSpec } from "../../../runtime/src/modules/spec.js";
import { PiqiAny } from "../../../runtime/src/modules/piqi-any.js";
import { piqiAny } from "./built-in.js";
import type { Definition, Extension, Field, Type } from "./model.js";
import { membersOf } from "./query.js";
import { enumValueTraits, fieldTraits, typeTraits } from "./traits.js";

const codecs = new WeakMap<Definition, Codec<unknown>>([[piqiAny, PiqiAny as Codec<unknown>]]);

/**
 * A module for a type, with no generated code. Properties and cases are spelled as in the schema, Piqi's `int` and
 * `uint` carry all 64 bits, and an alias's custom type is not applied.
 *
 * A record's fields must all be there before the first call for it. Their defaults may come later, until it is used.
 */
export function codecOf(definition: Definition): Codec<unknown> {
  let codec = codecs.get(definition);
  if (codec === undefined) codecs.set(definition, (codec = build(definition)));
  return codec;
}

export function schemaOf(type: Definition): runtime.Schema;
export function schemaOf(type: Type): runtime.Type;
export function schemaOf(type: Type): runtime.Type {
  if (typeof type !== "string") return codecOf(type).schema;
  return type === "int" || type === "uint" ? `${type}:wide` : type;
}

/** The module of an extension, to go with `codecOf` in a registry. */
export function extensionOf({ typeName, extendee, field }: Extension): ExtensionModule {
  return extension({ typeName, extendee: () => schemaOf(extendee), field: () => fieldSpec(field) });
}

/** The property that holds a field or a oneof in the values of `codecOf`. */
export function propertyOf({ name }: { readonly name: string }): string {
  return name === "__proto__" ? "__proto__$" : name;
}

function fieldSpec(field: Field): FieldSpec {
  const spec = { ...fieldTraits(field), property: propertyOf(field), type: schemaOf(field.type) };
  return field.oneof === undefined ? spec : { ...spec, oneof: propertyOf(field.oneof) };
}

function build(definition: Definition): Codec<unknown> {
  const traits = typeTraits(definition);
  if (definition.kind === "enum") {
    const values = definition.values.map(enumValueTraits);
    return enumeration({ ...traits, values, open: definition.open === true }) as Codec<unknown>;
  }
  const spec = { ...traits, kind: definition.kind, fields: () => definition.fields.map(fieldSpec) };
  return interpreted(
    definition.kind === "record" ? { ...spec, properties: membersOf(definition).map(propertyOf) } : spec,
  );
}
