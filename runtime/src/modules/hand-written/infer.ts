import type { Codec, ValueOf } from "../../core/codec.js";
import type { Int64Scalar, Scalar } from "../../core/model.js";
import type { Unit } from "../../core/unit.js";
import type { MapInit } from "../../values/make.js";
import type { Member, Oneof } from "./model.js";

/** Makes an editor show the properties, not how they were computed. */
type Flat<T> = { [K in keyof T]: T[K] } & {};

type ScalarValue<S> = S extends Int64Scalar
  ? bigint
  : S extends "string" | "string:unchecked" | `${string}:string`
    ? string
    : S extends `${string}:wide`
      ? number | bigint
      : S extends "bool"
        ? boolean
        : S extends "bytes"
          ? Uint8Array
          : number;

type Target<T> = T extends () => infer Later ? Later : T;

/** The value of a field's type. */
export type Value<T> = Target<T> extends Scalar ? ScalarValue<Target<T>> : ValueOf<Target<T>>;

/** What `make` takes for a field's type. */
export type Init<T> =
  Target<T> extends MadeFrom<{ options: infer O }>
    ? CaseInit<O>
    : Target<T> extends MadeFrom<{ element: infer Element }>
      ? ListInit<Element>
      : Target<T> extends { readonly make: (init: infer I) => infer Made }
        ? // A generated variant's `make` takes a case's name, which is no init.
          [I, Made] extends [string, { readonly case: string }]
          ? Made
          : Exclude<I, undefined>
        : Value<T>;

type CaseValue<O> = {
  [K in keyof O]: O[K] extends Member<"option", undefined>
    ? { readonly case: K }
    : { readonly case: K; readonly value: Value<TypeOf<O[K]>> };
}[keyof O];

type CaseInit<O> = {
  [K in keyof O]: O[K] extends Member<"option", undefined>
    ? { readonly case: K }
    : { readonly case: K; readonly value: Init<TypeOf<O[K]>> };
}[keyof O];

type TypeOf<M> = M extends { readonly type: infer T } ? T : never;

type FieldValue<M> =
  M extends Oneof<infer O>
    ? CaseValue<O>
    : M extends Member<"map", infer T, infer K>
      ? ReadonlyMap<ScalarValue<K>, Value<T>>
      : M extends { readonly mode: "repeated" }
        ? readonly Value<TypeOf<M>>[]
        : Value<TypeOf<M>>;

type FieldInit<M> =
  M extends Oneof<infer O>
    ? CaseInit<O>
    : M extends Member<"map", infer T, infer K>
      ? MapInit<ScalarValue<K>, Init<T>>
      : M extends { readonly mode: "repeated" }
        ? readonly Init<TypeOf<M>>[]
        : Init<TypeOf<M>>;

type KeysWith<F, Mode> = { [K in keyof F]: F[K] extends { readonly mode: Mode } ? K : never }[keyof F];

type Unsettable = "optional" | "oneof";

type RecordValue<F> = Flat<
  { readonly [K in Exclude<keyof F, KeysWith<F, Unsettable>>]: FieldValue<F[K]> } & {
    readonly [K in KeysWith<F, Unsettable>]?: FieldValue<F[K]> | undefined;
  } & Unit
>;

type RecordInit<F> = Flat<
  { readonly [K in KeysWith<F, "required">]: FieldInit<F[K]> } & {
    readonly [K in Exclude<keyof F, KeysWith<F, "required">>]?: FieldInit<F[K]> | undefined;
  } & Unit
>;

/** Whether `get_` has a zero to give for a type. */
type HasZero<T> =
  Target<T> extends MadeFrom<{ target: infer Inner }>
    ? HasZero<Inner>
    : Target<T> extends Scalar | { readonly values: unknown } | MadeFrom<{ element: unknown }>
      ? true
      : false;

type Got<M> = M extends { readonly mode: Unsettable }
  ? M extends Member<"optional", infer T, unknown, infer D>
    ? FieldValue<M> | (unknown extends D ? (HasZero<T> extends true ? never : undefined) : never)
    : FieldValue<M> | undefined
  : FieldValue<M>;

type Accessors<F> = {
  readonly [K in keyof F & string as `get_${K}`]: (record: RecordValue<F>) => Got<F[K]>;
} & {
  readonly [K in keyof F & string as `set_${K}`]: (
    record: RecordValue<F>,
    value: FieldValue<F[K]> | FieldInit<F[K]> | (F[K] extends { readonly mode: Unsettable } ? undefined : never),
  ) => RecordValue<F>;
};

interface RecordBase<F> extends Codec<RecordValue<F>> {
  readonly make: [KeysWith<F, "required">] extends [never]
    ? (init?: RecordInit<F>) => RecordValue<F>
    : (init: RecordInit<F>) => RecordValue<F>;
}

export type RecordModule<F> = RecordBase<F> & Accessors<F>;

declare const madeFrom: unique symbol;

/** What a module was made from, under a key that exists in types alone. */
interface MadeFrom<Parts> {
  readonly [madeFrom]: Parts;
}

export interface VariantModule<O> extends Codec<CaseValue<O>>, MadeFrom<{ options: O }> {
  readonly make: <K extends keyof O>(
    name: K,
    ...value: O[K] extends Member<"option", undefined> ? [] : [value: Init<TypeOf<O[K]>>]
  ) => CaseValue<O>;
}

// Only in an alias does TypeScript put off an array's element type, as a list of itself needs.
type ListValue<T> = readonly Value<T>[];
type ListInit<T> = readonly Init<T>[];

export interface ListModule<T> extends Codec<ListValue<T>>, MadeFrom<{ element: T }> {
  readonly make: (init: ListInit<T>) => ListValue<T>;
}

export interface AliasModule<T> extends Codec<Value<T>>, MadeFrom<{ target: T }> {
  readonly make: (init: Init<T>) => Value<T>;
}
