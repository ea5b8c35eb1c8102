import { camelCase, claim, pascalCase, type Module, type Named } from "#ir";
import { LOCALS, RESERVED } from "./reserved.js";

const exported = new WeakMap<Module, Map<Named, string>>();

/** What a module's file exports. Of two names that meet, the one declared first keeps its spelling. */
export function exportsOf(module: Module): ReadonlyMap<Named, string> {
  let names = exported.get(module);
  if (names !== undefined) return names;
  exported.set(module, (names = new Map()));
  const taken = new Set(RESERVED);
  for (const named of [...module.types, ...module.services]) {
    const name = named.tsName ?? named.path.map(pascalCase).join("_");
    names.set(named, claim(LOCALS.includes(name) ? `${name}$` : name, taken));
  }
  for (const extension of module.extensions) {
    const name = [...extension.path.slice(0, -1).map(pascalCase), camelCase(extension.path.at(-1)!)].join("_");
    names.set(extension, claim(name, taken));
  }
  return names;
}

/** The export of a file's descriptor. It differs from file to file, so that `export *` can gather them. */
export function descriptorName({ name }: Module): string {
  return `$descriptor_${name.replace(/\W/g, "_")}`;
}
