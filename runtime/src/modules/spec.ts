import type { Conversion, EnumValue, Field, Mode, ProtoFile, Schema, TypeTraits } from "../core/model.js";
import { piqiNameIn } from "../core/names.js";

/** A type's traits as generated code states them. */
export interface TraitsSpec extends TypeTraits {
  /** Stands for the Piqi name that follows from it. */
  readonly file?: ProtoFile;
}

export function withPiqiName<S extends TraitsSpec>({ file, ...spec }: S): Omit<S, "file"> {
  return file ? { ...spec, piqi: { name: piqiNameIn(file, spec.typeName) } } : spec;
}

/** A field as generated code states it, with the usual left out. */
export interface FieldSpec extends Omit<Field, "mode" | "property"> {
  /** Default: `optional`. */
  readonly mode?: Mode;
  /** Default: the name. */
  readonly property?: string;
}

/** A record, a variant, a list or an alias. */
export interface Spec extends TraitsSpec {
  readonly kind: "record" | "variant" | "list" | "alias";
  /** A function, since a field may name a type that is defined later, or this one. */
  readonly fields: () => readonly FieldSpec[];
  readonly conversion?: Conversion;
}

export interface EnumSpec extends TraitsSpec {
  readonly values: readonly EnumValue[];
  readonly open?: boolean;
}

export function toField(spec: FieldSpec): Field {
  return { mode: "optional", property: spec.name, ...spec };
}

/** A schema whose `fields` come on first use. An own getter would put it in dictionary mode, and slow each look-up. */
class LazySchema {
  readonly #specs: Spec["fields"];
  #fields: readonly Field[] | undefined;

  constructor({ fields, ...rest }: Spec) {
    this.#specs = fields;
    Object.assign(this, rest);
  }

  get fields(): readonly Field[] {
    return (this.#fields ??= this.#specs().map(toField));
  }
}

export function toSchema<S extends Spec>(spec: S): Schema {
  return new LazySchema(withPiqiName<Spec>(spec)) as unknown as Schema;
}
