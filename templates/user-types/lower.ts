import type { AliasType, Definition, EnumType, Field, Module, UserType, Type } from "#ir";

/** A user's type after `lower`. Only an enum of plain strings needs no conversion. */
export type Outer = (AliasType | EnumType) & { readonly userType: UserType };

/** The type in our own form that an alias from `lower` converts to. */
export function storedOf(outer: Outer): Definition {
  return outer.kind === "alias" ? (outer.fields[0]!.type as Definition) : outer;
}

export function fieldsOf(definition: Definition): readonly Field[] {
  return definition.kind === "enum" ? [] : definition.fields;
}

/**
 * Splits each of the user's types in two: a private `X$Stored`, which is an ordinary type, and an alias `X` that
 * converts to it. The conversions are shallow, since the stored type's fields refer to the aliases. So the formats,
 * and the templates of the binary codec, need to know nothing about the user's shapes.
 */
export function lower(source: Module): Module {
  const module: Module = { ...source, types: [] };
  const outers = new Map<Type, Definition>();
  const unfilled: [Field[], readonly Field[]][] = [];
  for (const type of source.types) {
    if (type.kind === "enum" && !type.userType?.opaque) {
      outers.set(type, { ...type, module });
      continue;
    }
    const { path, typeName, doc, deprecated, position, userType, tsName = typeName } = type;
    const named = { module, tsName: `${tsName}$Stored`, userType: undefined };
    const stored: Definition = type.kind === "enum" ? { ...type, ...named } : { ...type, ...named, fields: [] };
    if (stored.kind !== "enum") unfilled.push([stored.fields, fieldsOf(type)]);
    outers.set(type, {
      kind: "alias",
      ...{ module, path, typeName, doc, deprecated, position, userType, tsName },
      fields: [{ name: "value", number: 1, mode: "required", type: stored }],
      custom: { type: { name: tsName }, encode: { name: `${tsName}$encode` }, decode: { name: `${tsName}$decode` } },
    });
  }
  for (const [fields, given] of unfilled) {
    for (const field of given) fields.push({ ...field, type: outers.get(field.type) ?? field.type });
  }
  for (const outer of outers.values()) module.types.push(...new Set([outer, storedOf(outer as Outer)]));
  return module;
}
