import type { Field, UserLiteral } from "#ir";
import { access, bracketed, quote } from "../code.js";
import { literal, zeroLiteral } from "../literal.js";
import { isInherited } from "../make.js";
import type { Scope } from "../scope.js";
import { storedOf, type Outer } from "./lower.js";

// How a field is held in the user's type.

export function userLiteral(value: UserLiteral): string {
  return typeof value === "string" ? quote(value) : String(value);
}

/** Nothing is assignable to a branded type, or to a TypeScript `enum`, but `never` is. */
export function asUserType(expression: string, opaque: boolean | undefined): string {
  return opaque ? `${/ \?/.test(expression) ? `(${expression})` : expression} as never` : expression;
}

export function isCollection({ mode }: Field): boolean {
  return mode === "repeated" || mode === "map";
}

/** What indexes a field in its record: a property, a position, or nothing if the field is the whole value. */
export function indexOf(field: Field, owner: Outer, scope: Scope): string | number | undefined {
  const stored = storedOf(owner);
  if (stored.kind !== "record" || owner.userType.shape === "bare") return undefined;
  return owner.userType.shape === "tuple" ? stored.fields.indexOf(field) : scope.property(field, stored);
}

/** The expression for a field of `v`, as a place to write to. */
export function placeOf(field: Field, owner: Outer, scope: Scope): string {
  const index = indexOf(field, owner, scope);
  return index === undefined ? "v" : typeof index === "number" ? `v[${index}]` : access("v", index);
}

/** The same for reading: a missing `constructor` must not be taken for the inherited one. */
export function valueOf(field: Field, owner: Outer, scope: Scope): string {
  const place = placeOf(field, owner, scope);
  return mayInherit(field) ? `${scope.runtime("ownProperty")}(${place})` : place;
}

export function mayInherit(field: Field): boolean {
  return field.mode !== "required" && isInherited(field.tsName ?? "");
}

/** The user's type of a field, with its `undefined` or `null`. */
export function propertyType(field: Field, owner: Outer, scope: Scope): string {
  const index = indexOf(field, owner, scope);
  return scope.name(owner) + (index === undefined ? "" : `[${userLiteral(index)}]`);
}

/** The same without them. */
export function presentType(field: Field, owner: Outer, scope: Scope): string {
  const type = propertyType(field, owner, scope);
  return field.userType?.unset ? `${scope.global("NonNullable")}<${type}>` : type;
}

function keyList(keys: readonly UserLiteral[]): string {
  return bracketed("[", keys.map(userLiteral), "]");
}

/** The user's value of a field, given the stored one. */
export function toUserType(field: Field, stored: string, scope: Scope): string {
  const { plain, keys, total } = field.userType ?? {};
  if (field.mode === "repeated") return `${scope.runtime("mutableList")}(${stored})`;
  if (field.mode !== "map") return stored;
  const { type } = field;
  const filler =
    total && (typeof type === "string" ? `() => ${zeroLiteral(type, field, scope)}` : `${scope.name(type)}.default`);
  const args = [stored, keys && keyList(keys), filler].filter(Boolean).join(", ");
  const map = plain && !keys ? stored : `${scope.runtime("mutableMap")}(${args})`;
  return plain ? `${scope.global("Object")}.fromEntries(${map})` : map;
}

/** The stored value of a field, given the user's. */
export function toStored(field: Field, given: string, scope: Scope): string {
  const { plain, unset, nullable, keys } = field.userType ?? {};
  if (!isCollection(field)) return nullable ? `${given} ?? undefined` : given;
  const present = unset ? `${given} ?? ${scope.runtime(field.mode === "map" ? "emptyMap" : "emptyList")}` : given;
  if (!plain && !keys) return present;
  return `${scope.runtime("entriesOf")}(${present}, ${quote(field.key!)}${keys ? `, ${keyList(keys)}` : ""})`;
}

export function defaultLiteral(field: Field, scope: Scope): string {
  return literal(field.type, field.default, field, scope);
}
