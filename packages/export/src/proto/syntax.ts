import { isMessage, reachable, resolve, type EnumType, type Field, type Module } from "#ir";

/** The dialect that a file is written in. */
export type Syntax = "proto2" | "proto3" | "2023";

export const HEADERS: Readonly<Record<Syntax, string>> = {
  proto2: 'syntax = "proto2";',
  proto3: 'syntax = "proto3";',
  2023: 'edition = "2023";',
};

/** Protobuf wants an open enum to start with zero. */
export function isOpen(type: EnumType): boolean {
  return type.open === true && type.values[0]?.number === 0;
}

function closedEnum(field: Field): boolean {
  const type = resolve(field.type);
  return typeof type !== "string" && type.kind === "enum" && !isOpen(type);
}

/** A closed enum cannot have implicit presence. It is declared optional, which reads the same bytes. */
function isImplicit(field: Field): boolean {
  return field.mode === "implicit" && !closedEnum(field);
}

/** The oldest dialect that can say all that the module says. */
export function syntaxFor(module: Module): Syntax {
  const types = [...reachable(module.types)].filter((type) => type.module === module);
  const enums = types.filter((type) => type.kind === "enum");
  // What an alias stands for has no presence of its own.
  const fields = types.flatMap((type) => (type.kind === "enum" || type.kind === "alias" ? [] : type.fields));
  if (!fields.some(isImplicit) && !enums.some(isOpen)) return "proto2";
  const needsProto2 = (field: Field): boolean =>
    field.mode === "required" || field.default !== undefined || closedEnum(field);
  return fields.some(needsProto2) || !enums.every(isOpen) ? "2023" : "proto3";
}

/** The word before a field's type, with its space. */
export function labelOf(field: Field, syntax: Syntax): string {
  if (field.mode === "repeated") return "repeated ";
  if (field.mode === "map" || syntax === "2023" || isImplicit(field)) return "";
  return field.mode === "required" && syntax === "proto2" ? "required " : "optional ";
}

/** The options that say what the dialect does not assume about a field. */
export function encodingOptions(field: Field, syntax: Syntax): string[] {
  if (field.mode === "repeated") {
    const packable = !isMessage(field.type) && !/^(string|bytes)/.test(String(scalarOf(field)));
    if (syntax === "proto2") return field.packed ? ["packed = true"] : [];
    if (field.packed || !packable) return [];
    return [syntax === "proto3" ? "packed = false" : "features.repeated_field_encoding = EXPANDED"];
  }
  if (syntax !== "2023") return [];
  if (field.mode === "required") return ["features.field_presence = LEGACY_REQUIRED"];
  return isImplicit(field) ? ["features.field_presence = IMPLICIT"] : [];
}

function scalarOf(field: Field): string | undefined {
  const type = resolve(field.type);
  return typeof type === "string" ? type : undefined;
}
