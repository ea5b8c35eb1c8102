import type { Scalar } from "../../core/model.js";
import type { Init } from "./infer.js";
import type { FieldOptions, MapKey, Member, ModuleRef, Oneof, TypeRef } from "./model.js";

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
