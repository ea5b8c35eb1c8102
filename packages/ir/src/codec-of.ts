import type { Codec } from "#runtime/core";
import {
  PiqiAny,
  enumeration,
  extension,
  interpreted,
  type Extension as ExtensionModule,
  type FieldSpec,
} from "#runtime/modules";
import { piqiAny } from "./built-in.js";
import type { Definition, Extension, Field, Type } from "./model.js";
import { membersOf } from "./query.js";
import { enumValueTraits, fieldTraits, typeTraits } from "./traits.js";
import type * as runtime from "#runtime/core";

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

export function runtimeTypeOf(type: Definition): runtime.Schema;
export function runtimeTypeOf(type: Type): runtime.Type;
export function runtimeTypeOf(type: Type): runtime.Type {
  if (typeof type !== "string") return codecOf(type).schema;
  return type === "int" || type === "uint" ? `${type}:wide` : type;
}

/** The module of an extension, to go with `codecOf` in a registry. */
export function extensionOf({ typeName, extendee, field }: Extension): ExtensionModule {
  return extension({ typeName, extendee: () => runtimeTypeOf(extendee), field: () => fieldSpec(field) });
}

/** The property that holds a field or a oneof in the values of `codecOf`. */
export function propertyOf({ name }: { readonly name: string }): string {
  return name === "__proto__" ? "__proto__$" : name;
}

function fieldSpec(field: Field): FieldSpec {
  const spec = { ...fieldTraits(field), property: propertyOf(field), type: runtimeTypeOf(field.type) };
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
