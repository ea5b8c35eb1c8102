import type { Type } from "#ir";
import { suggestion } from "#runtime/core";
import { beside, localName } from "./names.js";

type Types = ReadonlyMap<string, Type>;

/** The types that a module can name. Those of its imports are not copied, so a large import costs no more than a small one. */
export class Scope {
  /** The built-in types, and the module's own. */
  readonly local: Map<string, Type>;
  readonly #imports: ReadonlyMap<string, Types>;

  constructor(builtins: Iterable<[string, Type]>, imports: ReadonlyMap<string, Types>) {
    this.local = new Map(builtins);
    this.#imports = imports;
  }

  find(name: string): Type | undefined {
    return name.includes("/") ? this.#imports.get(importOf(name))?.get(localName(name)) : this.local.get(name);
  }

  /** Why `find` gave nothing. */
  unknown(name: string): string {
    const unimported = name.includes("/") && !this.#imports.has(importOf(name));
    const hint =
      suggestion(name, this.#names()) || (unimported ? ` (there is no import named "${importOf(name)}")` : "");
    return `unknown type "${name}"${hint}`;
  }

  *#names(): Iterable<string> {
    yield* this.local.keys();
    const seen = new Set<Types>();
    for (const [prefix, types] of this.#imports) {
      if (!seen.has(types)) for (const name of types.keys()) yield `${prefix}/${name}`;
      seen.add(types);
    }
  }
}

function importOf(name: string): string {
  return beside(name, "").slice(0, -1);
}
