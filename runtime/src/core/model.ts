import type { Wire } from "./wire.js";

export type Int32Scalar = "int32" | "uint32" | "sint32" | "fixed32" | "sfixed32";
export type Int64Scalar = "int64" | "uint64" | "sint64" | "fixed64" | "sfixed64";

/** Protobuf's scalars, and Piqi's `int` and `uint`, which are safe integers with the bytes of `sint64` and `uint64`. */
export type BaseScalar = Int32Scalar | Int64Scalar | "int" | "uint" | "double" | "float" | "bool" | "string" | "bytes";

/** A scalar. What follows a colon changes how TypeScript holds the value, never how it is written. */
export type Scalar =
  | BaseScalar
  /** A decimal string or a safe integer, in place of a `bigint`. */
  | `${Int64Scalar}:${"string" | "number"}`
  /** All 64 bits: a `number` where that is exact, a `bigint` beyond. */
  | `${"int" | "uint"}:wide`
  /** Binary input need not be valid UTF-8, as in proto2. A bad byte reads as a lone surrogate, which writes it back. */
  | "string:unchecked";

export type Type = Scalar | Schema;

/**
 * How many values a field holds, and what stands in its property when it has none.
 *
 * | mode | when absent |
 * | --- | --- |
 * | `optional` | `undefined` |
 * | `required` | an error |
 * | `implicit` | the zero value, which is not written (proto3 without `optional`) |
 * | `flag` | `false`; the type is `bool`. In a variant, an option that has no value |
 * | `repeated` | an empty array |
 * | `map` | an empty `Map`, or an empty object |
 */
export type Mode = "optional" | "required" | "implicit" | "flag" | "repeated" | "map";

/** What Piq, Piqi's JSON, XML and getopt need to know about a field, an option or an enum value. */
export interface PiqiHints {
  /** The Piqi name. Default: the name with `-` for `_`. */
  readonly name?: string;
  /** The schema gave a type and no name. Piq reads through such an option into a nested variant or enum. */
  readonly unnamed?: boolean;
  readonly alias?: string;
  readonly format?: "word" | "text";
  readonly positional?: boolean;
  /** The value of a field that is named in Piq with no value after it. */
  readonly flagDefault?: unknown;
  /** Default: the Piqi name with `_` for `-`. */
  readonly jsonName?: string;
  readonly jsonOmitMissing?: boolean;
  readonly getoptLetter?: string;
  readonly getoptDoc?: string;
}

/** What Piqi's formats need to know about a type. */
export interface PiqiTypeHints {
  /** `module/type`. Default: the `typeName`. */
  readonly name?: string;
  /** The type's own JSON mapping is Piqi's, not ProtoJSON. */
  readonly json?: boolean;
  readonly positional?: boolean;
  readonly allowUnnesting?: boolean;
}

/** The part of a field that is the same in the IR and at run time. */
export interface FieldTraits {
  /** As the schema spells it. */
  readonly name: string;
  readonly number: number;
  readonly mode: Mode;
  /** The key type of a map; `type` is that of its values. */
  readonly key?: Scalar;
  readonly packed?: boolean;
  /** Written between group tags, with no length. */
  readonly delimited?: boolean;
  /** The default that the schema declares. */
  readonly default?: unknown;
  /** The ProtoJSON name. Default: the name in lowerCamelCase. */
  readonly jsonName?: string;
  /** The name in the text format, for a group. Default: the name. */
  readonly textName?: string;
  readonly piqi?: PiqiHints;
}

export interface Field extends FieldTraits {
  readonly type: Type;
  /** The property that holds the value or, in a oneof or a variant, its `case`. */
  readonly property: string;
  /** The property of the oneof that the field belongs to. */
  readonly oneof?: string;
  /** A map that is held as a plain object, with each key in its ProtoJSON spelling. */
  readonly asObject?: boolean;
}

export interface EnumValue {
  readonly name: string;
  readonly number: number;
  /** The ProtoJSON name. Default: the name. */
  readonly jsonName?: string;
  /** What stands for it in TypeScript. Default: the name. */
  readonly localName?: string;
  readonly piqi?: PiqiHints;
}

/** The part of a type that is the same in the IR and at run time. */
export interface TypeTraits {
  /** The full name: `shop.Order` from a .proto, `shop/order` from a .piqi. */
  readonly typeName: string;
  readonly piqi?: PiqiTypeHints;
  /** A record whose extensions use the MessageSet wire format. */
  readonly messageSet?: boolean;
  /** A record's former field names, which the text format skips. */
  readonly reservedNames?: readonly string[];
  /** That of the type's file, under the option `descriptors`. The IR has it in the module. */
  readonly descriptor?: FileDescriptor | undefined;
}

/** A .proto file's descriptor, not yet decoded. */
export interface FileDescriptor {
  /** The file's path from its import root. */
  readonly name: string;
  /** A `FileDescriptorProto`, in binary or in Base64. */
  readonly proto: Uint8Array | string;
  /** Through these, all that it imports is reached, but for the well-known types. */
  readonly imports?: readonly FileDescriptor[];
}

/** What the types of one .proto share. */
export interface ProtoFile {
  /** The file's path without its extension. */
  readonly module: string;
  readonly package?: string | undefined;
}

/** A record while it is being built. */
export type Draft = Record<string, unknown>;

/** A record with no fields is unit. */
export interface RecordSchema<T = unknown> extends TypeTraits, Wire<T> {
  readonly kind: "record";
  /** In the order of the schema. */
  readonly fields: readonly Field[];
  /** A new object with every field absent. */
  blank(): object;
  /** The module's `make`. */
  make(init: never): T;
}

export interface VariantSchema<T = unknown> extends TypeTraits, Wire<T> {
  readonly kind: "variant";
  /** The options: `optional` with a value, `flag` without. */
  readonly fields: readonly Field[];
}

export interface ListSchema<T = unknown> extends TypeTraits, Wire<T> {
  readonly kind: "list";
  /** The elements, as the repeated field that they are in binary. */
  readonly fields: readonly [Field];
}

/** Maps an alias to a type of the user's. Either function may throw to refuse a value. */
export interface Conversion<T = unknown, Stored = unknown> {
  encode(value: T): Stored;
  decode(stored: Stored): T;
}

export interface AliasSchema<T = unknown> extends TypeTraits, Wire<T> {
  readonly kind: "alias";
  /** The type that the alias stands for, as the field that wraps a scalar in binary. */
  readonly fields: readonly [Field];
  readonly conversion?: Conversion<T>;
  /** The well-known message that a native value, such as a `Date`, stands for. It merges as that message does. */
  readonly standsFor?: RecordSchema;
  /** @internal Set for a type that was derived from TypeScript, whose inits differ from its values. */
  readonly userType?: {
    make(init: unknown): unknown;
    /** Whether an init is a value as it stands, given the test for its stored form. */
    isValue(init: object, previous: unknown, isStored: (stored: unknown, previous: unknown) => boolean): boolean;
  };
}

export interface EnumSchema<T = unknown> extends TypeTraits, Wire<T> {
  readonly kind: "enum";
  readonly values: readonly EnumValue[];
  /** A number that has no name is a value too. */
  readonly open?: boolean;
  /** The first name of each number. */
  readonly names: Readonly<Record<number, T | undefined>>;
  readonly numbers: ReadonlyMap<unknown, number>;
}

/** The description of a type that formats work from. */
export type Schema<T = unknown> = RecordSchema<T> | VariantSchema<T> | ListSchema<T> | AliasSchema<T> | EnumSchema<T>;
