import { SourceError, type Definition, type Module } from "#ir";
import { lowerCamel, suggestion } from "#runtime/core";
import { UniqueNames } from "../unique-names.js";

export interface NamingOptions {
  /** Whether a type's name begins with its package. Default: `true`. */
  readonly prefix?: boolean | undefined;
  /** The prefix to use for a package, or for a module that has none. It applies even without `prefix`. */
  readonly packageAliases?: ReadonlyMap<string, string> | undefined;
}

const RESERVED = ["Query", "Mutation", "Subscription", "String", "Int", "Float", "Boolean", "ID"];

/** GraphQL has only ASCII names, and keeps those that begin with two underscores for itself. */
export function legalName(name: string): string {
  return name
    .replace(/\W/g, "_")
    .replace(/^_+/, "_")
    .replace(/^(?=\d|$)/, "_");
}

export function pascalCase(name: string): string {
  return lowerCamel(`_${name.replace(/[./]/g, "_")}`);
}

export function fieldName(name: string): string {
  return legalName(lowerCamel(name));
}

export function packageOf(module: Module): string {
  return module.package || module.name;
}

/** The names of one schema's types. The user's own are given first, so that no helper type takes one of theirs. */
export class TypeNames {
  readonly #unique = new UniqueNames(RESERVED);
  readonly #names = new Map<Definition, string>();

  constructor(types: readonly Definition[], { prefix = true, packageAliases }: NamingOptions) {
    for (const type of types) {
      const { module, path } = type;
      const name = path.map(pascalCase).join("_");
      const alias = packageAliases?.get(packageOf(module));
      const long = legalName((alias ?? pascalCase(packageOf(module))) + name);
      const short = alias === undefined && !(prefix && module.package) ? legalName(name) : long;
      this.#names.set(type, this.#unique.claim(short, long));
    }
  }

  of(type: Definition): string {
    return this.#names.get(type)!;
  }

  /** A name for a type that the source does not declare. */
  fresh(name: string): string {
    return this.#unique.claim(legalName(name));
  }
}

export function checkAliases(aliases: ReadonlyMap<string, string>, modules: Iterable<Module>): void {
  const packages = new Set(Array.from(modules, packageOf));
  for (const [name, alias] of aliases) {
    if (!packages.has(name)) throw new SourceError(`the schema has no package "${name}"${suggestion(name, packages)}`);
    if (alias !== "" && alias !== legalName(alias)) {
      throw new SourceError(
        `the alias ${JSON.stringify(alias)} cannot begin a GraphQL name: use letters, digits and _`,
      );
    }
  }
}
