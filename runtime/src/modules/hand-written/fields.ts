import { wireTypeOf } from "../../binary/tags.js";
import { reasonOf } from "../../core/errors.js";
import type { Type } from "../../core/model.js";
import { LEN } from "../../core/wire-types.js";
import { copyOf } from "../../values/default.js";
import { complete } from "../../values/make.js";
import { interpreted } from "../interpreted.js";
import type { FieldSpec } from "../spec.js";
import { checkFields, checkKey, refuse, typeOf } from "./check.js";
import type { Member } from "./model.js";

/** A member with its place in the type. */
export interface Placed {
  readonly property: string;
  readonly member: Member;
  readonly oneof?: string;
}

/** Checks the members, and gives what `interpreted` takes as `fields`. A lazy type is checked when it is first needed. */
export function fieldsOf(typeName: string, members: readonly Placed[]): () => FieldSpec[] {
  const specs = members.map((placed) => untypedSpec(typeName, placed));
  checkFields(typeName, specs);
  const builders = members.map(({ member, property }, i) => {
    const build = (): FieldSpec => typedSpec(`${typeName}.${property}`, specs[i]!, member);
    // Making and checking a default reads its type's fields, which could be the very ones being built.
    if (typeof member.type === "function" && member.default === undefined) return build;
    const spec = build();
    return () => spec;
  });
  return () => builders.map((build) => build());
}

function untypedSpec(typeName: string, { property, member, oneof }: Placed): FieldSpec {
  const { number, name = property, jsonName } = member;
  const valueless = member.type === undefined && oneof === undefined;
  return {
    name,
    number,
    property,
    mode: member.mode === "option" ? (valueless ? "flag" : "optional") : member.mode,
    type: "bool",
    ...(oneof !== undefined && { oneof }),
    ...(jsonName !== undefined && { jsonName, piqi: { jsonName } }),
    ...(member.mode === "map" && { key: checkKey(`${typeName}.${property}`, member.key) }),
  };
}

function typedSpec(place: string, spec: FieldSpec, member: Member): FieldSpec {
  if (spec.mode === "flag") return spec;
  if (typeof member.type === "function" && member.default !== undefined) {
    refuse(place, "a field with a default needs its type itself, not a function");
  }
  const type = typeOf(place, typeof member.type === "function" ? (member.type as () => unknown)() : member.type);
  if (spec.mode === "implicit" && typeof type !== "string" && (type.kind !== "enum" || type.values[0]?.number !== 0)) {
    refuse(place, "an implicit field is a scalar, or an enum whose first value is 0");
  }
  const packable = wireTypeOf(type) !== LEN;
  if (member.packed && !packable) refuse(place, "only numbers, booleans and enums can be packed");
  if (spec.mode === "repeated") return { ...spec, type, packed: member.packed ?? packable };
  if (member.default === undefined) return { ...spec, type };
  return { ...spec, type, default: checkedDefault(place, type, member.default) };
}

function checkedDefault(place: string, type: Type, init: unknown): unknown {
  const wrapper = interpreted({ kind: "alias", typeName: place, fields: () => [{ name: "value", number: 1, type }] });
  try {
    const value = complete(type, init);
    wrapper.gen(value);
    return copyOf(type, value);
  } catch (error) {
    return refuse(place, `the default does not fit: ${reasonOf(error)}`);
  }
}
