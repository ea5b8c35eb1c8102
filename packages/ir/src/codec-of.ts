import type * as runtime from "#runtime/core";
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
import type { Definition, EnumType, EnumValue, Extension, Field, Module, Named, Oneof, Type } from "./model.js";
import { membersOf } from "./query.js";
import { enumValueTraits, fieldTraits, typeTraits } from "./traits.js";

/** Makes modules with no generated code. A subclass changes how they hold their values. */
export class Codecs {
  readonly #codecs = new WeakMap<Definition, Codec<unknown>>([[piqiAny, PiqiAny as Codec<unknown>]]);

  /** A record's fields must all be there before the first call for it. Their defaults may come later, until it is used. */
  codecOf(definition: Definition): Codec<unknown> {
    let codec = this.#codecs.get(definition);
    if (codec === undefined) this.#codecs.set(definition, (codec = this.build(definition)));
    return codec;
  }

  extensionOf(declared: Extension): ExtensionModule {
    const { typeName, module, extendee, field } = declared;
    return extension({
      typeName,
      descriptor: this.descriptorOf(module),
      extendee: () => this.codecOf(extendee).schema,
      field: () => this.fieldSpec(field, declared),
    });
  }

  /** A type, as a field in this module holds it. */
  typeOf(type: Type, _module?: Module): runtime.Type {
    if (typeof type !== "string") return this.codecOf(type).schema;
    return type === "int" || type === "uint" ? `${type}:wide` : type;
  }

  protected property(member: Field | Oneof, _owner: Named): string {
    return propertyOf(member);
  }

  protected descriptorOf(_module: Module): runtime.FileDescriptor | undefined {
    return undefined;
  }

  protected enumValue(value: EnumValue, _type: EnumType): runtime.EnumValue {
    return enumValueTraits(value);
  }

  protected fieldSpec(field: Field, owner: Named): FieldSpec {
    const spec = {
      ...fieldTraits(field),
      property: this.property(field, owner),
      type: this.typeOf(field.type, owner.module),
    };
    return field.oneof === undefined ? spec : { ...spec, oneof: this.property(field.oneof, owner) };
  }

  protected build(definition: Definition): Codec<unknown> {
    const descriptor = this.descriptorOf(definition.module);
    const traits = { ...typeTraits(definition), ...(descriptor && { descriptor }) };
    if (definition.kind === "enum") {
      const values = definition.values.map((value) => this.enumValue(value, definition));
      return enumeration({ ...traits, values, open: definition.open === true }) as Codec<unknown>;
    }
    const fields = (): FieldSpec[] => definition.fields.map((field) => this.fieldSpec(field, definition));
    const spec = { ...traits, kind: definition.kind, fields };
    if (definition.kind !== "record") return interpreted(spec);
    return interpreted({
      ...spec,
      properties: membersOf(definition).map((member) => this.property(member, definition)),
    });
  }
}

const asInSchema = new Codecs();

/**
 * A module for a type. Properties and cases are spelled as in the schema, Piqi's `int` and `uint` carry all 64 bits, and
 * an alias's custom type is not applied.
 */
export function codecOf(definition: Definition): Codec<unknown> {
  return asInSchema.codecOf(definition);
}

export function runtimeTypeOf(type: Definition): runtime.Schema;
export function runtimeTypeOf(type: Type): runtime.Type;
export function runtimeTypeOf(type: Type): runtime.Type {
  return asInSchema.typeOf(type);
}

/** The module of an extension, to go with `codecOf` in a registry. */
export function extensionOf(declared: Extension): ExtensionModule {
  return asInSchema.extensionOf(declared);
}

/** The property that holds a field or a oneof in the values of `codecOf`. */
export function propertyOf({ name }: { readonly name: string }): string {
  return name === "__proto__" ? "__proto__$" : name;
}
