import type { EnumValue, FieldTraits, TypeTraits } from "./model.js";

type Member = FieldTraits | EnumValue;

/** Protobuf's rule for JSON names: drop each separator and raise the letter after it. */
export function lowerCamel(name: string): string {
  return name.replace(/[-_]+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

export function protoJsonName(field: FieldTraits): string {
  return field.jsonName ?? lowerCamel(field.name);
}

/** The name in Piq and XML. */
export function piqiName(member: Member): string {
  return member.piqi?.name ?? member.name.replaceAll("_", "-");
}

export function piqiJsonName(member: Member): string {
  return member.piqi?.jsonName ?? piqiName(member).replaceAll("-", "_");
}

/** `module/type`, as it stands after the colon in Piq. */
export function piqiTypeName(type: TypeTraits): string {
  return type.piqi?.name ?? type.typeName;
}
