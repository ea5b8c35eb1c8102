import type * as runtime from "#runtime/core";

// The parts of the IR that reach run time. Both `codecOf` and generated code take them from here.

function pick<T extends object>(source: T, keys: readonly (keyof T)[]): T {
  const entries = keys.map((key) => [key, source[key]]);
  return Object.fromEntries(
    entries.filter(([key, value]) => value !== undefined && (value !== false || key === "default")),
  ) as T;
}

export function typeTraits(type: runtime.TypeTraits): runtime.TypeTraits {
  return pick(type, ["typeName", "piqi", "messageSet", "reservedNames"]);
}

export function fieldTraits(field: runtime.FieldTraits): runtime.FieldTraits {
  return pick(field, [
    "name",
    "number",
    "mode",
    "key",
    "packed",
    "delimited",
    "default",
    "jsonName",
    "textName",
    "piqi",
  ]);
}

export function enumValueTraits(value: runtime.EnumValue): runtime.EnumValue {
  return pick(value, ["name", "number", "jsonName", "piqi"]);
}
