import type { AliasType, Definition, Field, Module, Oneof, RecordType, Type } from "./model.js";

/** What a type is, behind any aliases. */
export function resolve(type: Type): Exclude<Type, AliasType> {
  return typeof type !== "string" && type.kind === "alias" ? resolve(type.fields[0]!.type) : type;
}

export function isUnit(type: Type): boolean {
  const target = resolve(type);
  return typeof target !== "string" && target.kind === "record" && target.fields.length === 0;
}

/** Whether the type is a message in binary, rather than a scalar or an enum. */
export function isMessage(type: Type): boolean {
  const target = resolve(type);
  return typeof target !== "string" && target.kind !== "enum";
}

/** A record's properties in order: each field outside a oneof, and each oneof where its first member stands. */
export function membersOf(record: RecordType): (Field | Oneof)[] {
  return [...new Set(record.fields.map((field) => field.oneof ?? field))];
}

export function isField(member: Field | Oneof): member is Field {
  return "number" in member;
}

/** The given types and all that their fields lead to. */
export function reachable(roots: Iterable<Type>): Set<Definition> {
  const found = new Set<Definition>();
  for (const type of roots) if (typeof type !== "string") found.add(type);
  for (const definition of found) {
    if (definition.kind === "enum") continue;
    for (const { type } of definition.fields) if (typeof type !== "string") found.add(type);
  }
  return found;
}

export function holdsUserTypes(module: Module): boolean {
  return module.types[0]?.userType !== undefined;
}

export function importsOf({ imports, optionImports = [] }: Module): Module[] {
  return [...imports, ...optionImports];
}

/** The given modules and all that they import, as far as those are wanted. */
export function withImports(roots: readonly Module[], isWanted?: (module: Module) => boolean): Module[] {
  const found = new Set(roots);
  for (const module of found)
    for (const imported of importsOf(module)) if (isWanted?.(imported) ?? true) found.add(imported);
  return [...found];
}
