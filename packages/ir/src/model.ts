import type * as runtime from "#runtime/core";

/** Where something stands in its source. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** What the IR knows about a declaration beyond its effect on data. */
export interface Declared {
  /** The comment, without its markers. */
  readonly doc?: string | undefined;
  /** A field as its schema language declares it, on one line. */
  readonly declaration?: string | undefined;
  readonly deprecated?: boolean | undefined;
  readonly position?: Position | undefined;
  /** The name in generated code, where the schema chooses one. */
  readonly tsName?: string | undefined;
  /** The name in an exported .proto, where the schema chooses one. */
  readonly protoName?: string | undefined;
}

/** One schema file. Front ends fill the arrays after making the module, since types point back at it. */
export interface Module {
  /** The path without its extension: `shop/order` is generated as `shop/order_piqi.ts`. */
  readonly name: string;
  /** The source's path from its import root: `shop/order.proto`. */
  readonly source: string;
  /** The Protobuf package. */
  readonly package?: string | undefined;
  readonly doc?: string | undefined;
  /** Set if the runtime ships the generated code: the subpath that exports it. */
  readonly shippedIn?: "wkt" | "v2" | undefined;
  /** A .proto's `FileDescriptorProto`, without source information. */
  readonly descriptor?: Uint8Array | undefined;
  readonly imports: Module[];
  /** What a .proto imports for its options alone. No type of it is used. */
  readonly optionImports?: readonly Module[] | undefined;
  /** Every type, nested ones too. */
  readonly types: Definition[];
  readonly extensions: Extension[];
  readonly services: Service[];
  /** Text that an exported .proto repeats as it is. */
  readonly protoCustom?: readonly string[] | undefined;
}

export type Type = runtime.Scalar | Definition;

export type Definition = RecordType | VariantType | EnumType | ListType | AliasType;

/** Something with a name in its module. */
export interface Named extends Declared {
  readonly module: Module;
  /** The names from the outermost declaration inwards, as the schema spells them: `["Person", "PhoneNumber"]`. */
  readonly path: readonly string[];
  readonly typeName: string;
}

/** What a .proto's message or enum says that none of its members may have. */
export interface Reserved {
  /** First and last number of each range. */
  readonly numbers: readonly (readonly [number, number])[];
  readonly names: readonly string[];
}

interface DefinitionBase extends Named, runtime.TypeTraits {
  readonly protoCustom?: readonly string[] | undefined;
  readonly reserved?: Reserved | undefined;
  /** Set for every type of a module or for none. */
  readonly userType?: UserType | undefined;
}

export type UserLiteral = string | number | boolean;

/**
 * Says that generated code holds a type's values in a TypeScript type that the user wrote, rather than in one of its
 * own making. It has no effect on data, so exporters and `codecOf` ignore it.
 */
export interface UserType {
  /** Left out for a type that is only a part of others, and is not exported. */
  readonly declared?: Imported | undefined;
  /** A record that is not an object: an array of its fields in their order, or its one field alone. */
  readonly shape?: "tuple" | "bare" | undefined;
  /** A record's properties that have only one value, and so are not written. */
  readonly constants?: readonly UserConstant[] | undefined;
  /** The property that tells a variant's options apart. A value of the variant is the record of its option. */
  readonly tag?: string | undefined;
  /** An enum whose values are not its names as plain strings. */
  readonly opaque?: boolean | undefined;
}

export interface UserConstant {
  readonly property: string;
  readonly value: UserLiteral;
  /** A member of a TypeScript `enum`, which the bare value is not assignable to. */
  readonly opaque: boolean;
}

/** How a field of such a type is held. Its `tsName` is the property, which may be any string. */
export interface UserField {
  /** What stands for "not there". Without it the property always has a value: an optional field's is its default. */
  readonly unset?: "missing" | "undefined" | "null" | undefined;
  /** The property may be `null`, which is written as "not there". */
  readonly nullable?: boolean | undefined;
  /** A map that is a plain object. */
  readonly plain?: boolean | undefined;
  /** The only keys that a map admits. */
  readonly keys?: readonly UserLiteral[] | undefined;
  /** The map holds each of its `keys`. */
  readonly total?: boolean | undefined;
  /** The user's type is narrower than the field's, as a branded one is. */
  readonly opaque?: boolean | undefined;
  /** The values of a variant's tag that choose this option. */
  readonly tags?: readonly UserLiteral[] | undefined;
}

/**
 * A field, an option of a variant, the elements of a list, or the target of an alias.
 *
 * `default` and `piqi.flagDefault` are values of `codecOf(type)`: properties and cases have the schema's spelling.
 */
export interface Field extends runtime.FieldTraits, Declared {
  readonly type: Type;
  readonly oneof?: Oneof | undefined;
  readonly userType?: UserField | undefined;
  /** As an option, it is kept only in the source. */
  readonly sourceOnly?: boolean | undefined;
}

/** Its members are the record's fields that point at it. */
export interface Oneof extends Declared {
  readonly name: string;
}

/** A record with no fields is unit. */
export interface RecordType extends DefinitionBase {
  readonly kind: "record";
  readonly fields: Field[];
  /** First and last number of each range. */
  readonly extensionRanges?: readonly (readonly [number, number])[] | undefined;
}

export interface VariantType extends DefinitionBase {
  readonly kind: "variant";
  /** The options: `optional` with a value, `flag` (of type `bool`) without. */
  readonly fields: Field[];
  /** The oneof that holds the options in an exported .proto. */
  readonly protoOneof?: string | undefined;
}

export interface ListType extends DefinitionBase {
  readonly kind: "list";
  /** One `repeated` field, `elem`, number 1. */
  readonly fields: Field[];
}

/** A name that generated code imports. A relative path starts from the generated file. */
export interface Imported {
  readonly name: string;
  /** Left out for a global, such as `Date`. */
  readonly from?: string | undefined;
}

export interface AliasType extends DefinitionBase {
  readonly kind: "alias";
  /** One `required` field, `value`, number 1. */
  readonly fields: Field[];
  /** The type that an exported .proto gives it, where the schema chooses one. */
  readonly protoType?: string | undefined;
  /** A type of the user's, with the functions from it to the target and back. Only generated code applies them. */
  readonly custom?: { readonly type: Imported; readonly encode: Imported; readonly decode: Imported } | undefined;
}

export interface EnumValue extends runtime.EnumValue, Declared {
  /** What stands for it in a type of the user's. */
  readonly userType?: UserLiteral | undefined;
}

export interface EnumType extends DefinitionBase {
  readonly kind: "enum";
  readonly values: EnumValue[];
  readonly open?: boolean | undefined;
  /** Put before each value's name in an exported .proto. */
  readonly protoPrefix?: string | undefined;
}

export interface Extension extends Named {
  readonly kind: "extension";
  readonly extendee: RecordType;
  readonly field: Field;
}

export interface Service extends Named {
  readonly kind: "service";
  readonly methods: Method[];
  /** What Piqi-RPC answers when asked for the specification: binary modules, the service's own last. */
  readonly specification?: (() => readonly Uint8Array[]) | undefined;
}

export interface Method extends Declared {
  readonly name: string;
  readonly kind: "unary" | "serverStream" | "clientStream" | "bidiStream";
  /** Piqi's functions may lack any of the three. */
  readonly input?: Definition | undefined;
  readonly output?: Definition | undefined;
  readonly error?: Definition | undefined;
  readonly idempotency?: "NO_SIDE_EFFECTS" | "IDEMPOTENT" | undefined;
}
