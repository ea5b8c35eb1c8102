import { isDeepStrictEqual } from "node:util";
import { fieldTraits, holdsUserTypes, typeTraits, type Definition, type Field, type Named, type Type } from "#ir";
import { piqiNameIn } from "#runtime/core";
import { bracketed, quote } from "./code.js";
import { descriptorMember } from "./descriptor.js";
import { MANY_FIELDS } from "./limits.js";
import { literal } from "./literal.js";
import { moduleRef } from "./native.js";
import type { Scope } from "./scope.js";
import { keyType } from "./type-names.js";

/** The members of an object of strings, numbers and booleans. Its keys are ours, so they are identifiers. */
export function plainMembers(traits: object): string[] {
  return Object.entries(traits)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${plainValue(value)}`);
}

function plainValue(value: unknown): string {
  if (Array.isArray(value)) return bracketed("[", value.map(plainValue), "]");
  if (typeof value === "object" && value !== null) return bracketed("{", plainMembers(value), "}");
  return typeof value === "string" ? quote(value) : String(value);
}

/** A type as the run-time schema refers to it. */
export function schemaRef(type: Type, scope: Scope): string {
  if (typeof type === "string") return quote(scope.scalar(type));
  const apart = type.kind === "enum" && type.module === scope.module && !holdsUserTypes(scope.module);
  return apart ? `${scope.name(type)}$schema` : `${moduleRef(type, scope)}.schema`;
}

/** A `FieldSpec`. `owner` is left out for an extension's field, which has no property. */
export function fieldSpec(field: Field, owner: Named | undefined, scope: Scope): string {
  const { name, number, mode, key, default: value, piqi, ...rest } = fieldTraits(field);
  const { flagDefault, ...hints } = piqi ?? {};
  const property = owner && scope.property(field, owner);
  const hintMembers = [
    ...plainMembers(hints),
    flagDefault !== undefined && `flagDefault: ${literal(field.type, flagDefault, field, scope)}`,
  ];
  const members = [
    ...plainMembers({ name, number }),
    `type: ${schemaRef(field.type, scope)}`,
    ...plainMembers({
      mode: mode === "optional" ? undefined : mode,
      key: key && keyType(field, scope),
      asObject: key && (scope.objectMaps || undefined),
      property: property === name ? undefined : property,
      oneof: owner && field.oneof && scope.property(field.oneof, owner),
      ...rest,
    }),
    value !== undefined && `default: ${literal(field.type, value, field, scope)}`,
    hintMembers.some(Boolean) && `piqi: ${bracketed("{", hintMembers, "}")}`,
  ];
  return bracketed("{", members, "}", 112);
}

/** Whether a type's Piqi name follows from its file, as for every type of a .proto. */
export function isNamedByFile({ module, piqi, typeName }: Definition): boolean {
  return isDeepStrictEqual(piqi, { name: piqiNameIn({ module: module.name, package: module.package }, typeName) });
}

/** The members of a `TraitsSpec`. */
export function traitMembers(definition: Definition, scope: Scope): string[] {
  const traits = typeTraits(definition);
  const members = isNamedByFile(definition)
    ? [...plainMembers({ ...traits, piqi: undefined }), "file: $file"]
    : plainMembers(traits);
  const descriptor = descriptorMember(scope);
  return descriptor ? [...members, descriptor] : members;
}

/** The members of a `Spec`. */
export function specMembers(definition: Exclude<Definition, { kind: "enum" }>, scope: Scope): string[] {
  // TypeScript compares the items of an array literal with each other, unless they have one type.
  const cast = definition.fields.length < MANY_FIELDS ? "" : ` as ${scope.runtime("FieldSpec")}`;
  const fields = definition.fields.map((field) => fieldSpec(field, definition, scope) + cast);
  return [
    `kind: ${quote(definition.kind)}`,
    ...traitMembers(definition, scope),
    `fields: () => ${bracketed("[", fields, "]")}`,
  ];
}
