import type { EnumValue, FieldTraits, ProtoFile, TypeTraits } from "./model.js";

type Member = FieldTraits | EnumValue;

/** Protobuf's rule for JSON names: drop each separator and raise the letter after it. */
export function lowerCamel(name: string): string {
  return name.replace(/[-_]+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

export function protoJsonName(field: FieldTraits): string {
  return field.jsonName ?? lowerCamel(field.name);
}

export function localName(value: EnumValue): string {
  return value.localName ?? value.name;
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

/** The Piqi name of a type from a .proto: `shop/order/Order-Line` for `shop.Order.Line`. */
export function piqiNameIn({ module, package: packageName }: ProtoFile, typeName: string): string {
  return `${module}/${typeName.slice(packageName ? packageName.length + 1 : 0).replace(/[._]/g, "-")}`;
}
