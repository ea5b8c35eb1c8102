import { SourceError, type Definition, type Module } from "#ir";
import { piqiTypeName, suggestion } from "#runtime/core";

/** The type with this full name or, failing that, the only one with this name inside its module. */
export function findRoot(types: readonly Definition[], given: ReadonlySet<Module>, name: string): Definition {
  const fullName = name.replace(/^\./, "");
  const exact = types.find((type) => type.typeName === fullName || piqiTypeName(type) === name);
  if (exact !== undefined) return exact;
  const named = types.filter(({ path }) => path.join(".") === name);
  const preferred = named.filter(({ module }) => given.has(module));
  const found = preferred.length > 0 ? preferred : named;
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw new SourceError(`the type "${name}" is ambiguous: ${found.map(({ typeName }) => typeName).join(" or ")}`);
  }
  const known = types.flatMap(({ typeName, path }) => [typeName, path.join(".")]);
  throw new SourceError(`the schema has no type "${name}"${suggestion(name, known)}`);
}

/** The one top-level type that no other uses, if there is just one. Enums and aliases count only if there is no other. */
export function obviousRoot(types: readonly Definition[]): Definition | undefined {
  const unused = new Set(types.filter(({ path }) => path.length === 1));
  for (const type of types) {
    if (type.kind === "enum") continue;
    for (const field of type.fields)
      if (typeof field.type !== "string" && field.type !== type) unused.delete(field.type);
  }
  const containers = [...unused].filter(({ kind }) => kind !== "enum" && kind !== "alias");
  const candidates = containers.length > 0 ? containers : [...unused];
  return candidates.length === 1 ? candidates[0] : undefined;
}
