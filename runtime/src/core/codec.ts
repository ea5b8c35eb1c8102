import type { Format } from "./format.js";
import type { EnumSchema, Schema } from "./model.js";
import type { Unit } from "./unit.js";

/** What every module offers. No member uses `this`, so each can be passed or spread on its own. */
export interface Codec<T> {
  /** The type's full name. */
  readonly typeName: string;
  /** The description that formats work from. */
  readonly schema: Schema<T>;
  /** The smallest value that can be written. */
  readonly default: () => T;
  /** Writes a value: as Protobuf binary, or in the format given. Throws `GenError`. */
  readonly gen: Gen<T>;
  /** Reads a value: from Protobuf binary, or from the format given. Throws `ParseError`. */
  readonly parse: Parse<T>;
}

export interface Gen<T> {
  <Output extends string | Uint8Array, Options>(
    value: T,
    format: Format<Output, Options>,
    options?: NoInfer<Options>,
  ): Output;
  /** Protobuf binary. The index is ignored, so that `values.map(Person.gen)` works. */
  (value: T, index?: number): Uint8Array<ArrayBuffer>;
}

export interface Parse<T> {
  <Output extends string | Uint8Array, Options>(
    input: NoInfer<Output> | Uint8Array,
    format: Format<Output, Options>,
    options?: NoInfer<Options>,
  ): T;
  /** Protobuf binary. The index is ignored, so that `buffers.map(Person.parse)` works. */
  (input: Uint8Array, index?: number): T;
}

/** The module of a message with no fields. */
export interface UnitCodec extends Codec<Unit> {
  readonly make: (init?: Unit) => Unit;
  readonly gen: (() => Uint8Array<ArrayBuffer>) & Gen<Unit>;
}

declare const unknownEnum: unique symbol;

/** A value of an open enum that this version of the schema has no name for. `fromNumber` makes one. */
export type UnknownEnum = number & { readonly [unknownEnum]: true };

export interface EnumCodec<T extends string | number> extends Codec<T> {
  readonly schema: EnumSchema<T>;
  /** Every name, in the order of the schema. */
  readonly values: readonly Extract<T, string>[];
  /** Throws `GenError` for a name that the enum lacks. */
  readonly toNumber: (value: T) => number;
  /** The first name of that number. Without one: the number itself in an open enum, `undefined` in a closed one. */
  readonly fromNumber: (number: number) => UnknownEnum extends T ? T : T | undefined;
}

/** The type of a module's values. */
export type ValueOf<Module> = Module extends { readonly default: () => infer T } ? T : never;

/** What a record's `make` takes. */
export type InitOf<Module extends { readonly make: (init: never) => unknown }> = NonNullable<
  Parameters<Module["make"]>[0]
>;

/** A record while its reader fills it. */
export type Draft<T> = { -readonly [Property in keyof T]: T[Property] };

/**
 * The `$unknown` of a record with these properties: any bytes. TypeScript refuses an object for a type of optional
 * properties only if the two have none in common, and all records have `$unknown`. So that test is made again in here.
 */
export type UnknownFields<Property extends PropertyKey> = Uint8Array & {
  /** Never there. */
  readonly $besides?: { readonly [Name in Exclude<Property, "$unknown">]?: never };
};
