import type { Int32Scalar, Int64Scalar, Mode, Scalar } from "../../core/model.js";
import type { Init } from "./infer.js";

/** A module, generated or written by hand. Its members are left vague so that a type can be inferred through itself. */
export interface ModuleRef {
  readonly typeName: string;
  readonly schema: unknown;
}

/**
 * A field's type: a scalar's name, a module, or a function that returns a module which is defined later.
 *
 * The function returns `void` here because only then does TypeScript put off looking at its result.
 */
export type TypeRef = Scalar | ModuleRef | (() => void);

export type MapKey = Int32Scalar | Int64Scalar | `${Int64Scalar}:${"string" | "number"}` | "bool" | "string";

export interface FieldOptions {
  /** The name in text formats. Default: the property's name. */
  readonly name?: string;
  /** The name in JSON. Default: what each JSON mapping makes of the name. */
  readonly jsonName?: string;
}

/** A field of a record, or an option of a variant or a oneof. */
export interface Member<
  M extends Mode | "option" = Mode | "option",
  T = unknown,
  K = unknown,
  D = unknown,
> extends FieldOptions {
  readonly mode: M;
  readonly number: number;
  readonly type: T;
  readonly key?: K;
  readonly default?: D;
  readonly packed?: boolean;
}

export type Options = Readonly<Record<string, Member<"option">>>;

export interface Oneof<O = Options> {
  readonly mode: "oneof";
  readonly options: O;
}

export type Fields = Readonly<Record<string, Member<Mode> | Oneof>>;

/** A field that every value has. */
export function required<const T extends TypeRef>(
  number: number,
  type: T,
  options?: FieldOptions,
): Member<"required", T> {
  return { ...options, mode: "required", number, type };
}

/** A field that is `undefined` when unset. Its `get_` then gives the type's zero, if the type has one. */
export function optional<const T extends TypeRef>(
  number: number,
  type: T,
  options?: FieldOptions,
): Member<"optional", T>;
/** A field that is `undefined` when unset. Its `get_` then gives the default. */
export function optional<const T extends TypeRef>(
  number: number,
  type: T,
  options: FieldOptions & { readonly default: Init<NoInfer<T>> },
): Member<"optional", T, unknown, NonNullable<unknown>>;
export function optional(number: number, type: TypeRef, options?: FieldOptions): Member<"optional"> {
  return { ...options, mode: "optional", number, type };
}

/** A scalar or an enum that is zero when unset, and not written then, as in proto3. */
export function implicit<const T extends Scalar | (ModuleRef & { readonly values: unknown })>(
  number: number,
  type: T,
  options?: FieldOptions,
): Member<"implicit", T> {
  return { ...options, mode: "implicit", number, type };
}

/** A Piqi flag: `true` if it is there. */
export function flag(number: number, options?: FieldOptions): Member<"flag", "bool"> {
  return { ...options, mode: "flag", number, type: "bool" };
}

/** An array. Numbers, booleans and enums are written packed, unless `packed` is `false`. */
export function repeated<const T extends TypeRef>(
  number: number,
  type: T,
  options?: FieldOptions & { readonly packed?: boolean },
): Member<"repeated", T> {
  return { ...options, mode: "repeated", number, type };
}

export function map<K extends MapKey, const T extends TypeRef>(
  number: number,
  key: K,
  type: T,
  options?: FieldOptions,
): Member<"map", T, K> {
  return { ...options, mode: "map", number, key, type };
}

/** An option of a variant that has no value. */
export function option(number: number, type?: undefined, options?: FieldOptions): Member<"option", undefined>;
/** An option of a variant or a oneof. */
export function option<const T extends TypeRef>(number: number, type: T, options?: FieldOptions): Member<"option", T>;
export function option(number: number, type?: TypeRef, options?: FieldOptions): Member<"option"> {
  return { ...options, mode: "option", number, type };
}

/** At most one of these fields, which share the numbers of their record. */
export function oneof<O extends Readonly<Record<string, Member<"option", TypeRef>>>>(options: O): Oneof<O> {
  return { mode: "oneof", options };
}
