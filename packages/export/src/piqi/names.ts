import type { Definition, EnumValue, Extension, Field, Module } from "#ir";
import { lowerCamel, piqiName } from "#runtime/core";
import { normalizeWord } from "#runtime/formats/piq";
import { PIQI_SCALARS } from "./scalars.js";

/** Gives each name that is asked for a form that is valid in Piqi and not yet taken. */
export function namer(taken: Iterable<string> = []): (name: string) => string {
  const used = new Set(taken);
  return (wanted) => {
    // `true` and `false` are literals, and a name starts with a letter.
    const valid = wanted.replace(/^(?![a-zA-Z])/, "x").replace(/^(true|false)$/, "$1-");
    let name = valid;
    for (let count = 2; used.has(name); count++) name = `${valid}-${count}`;
    used.add(name);
    return name;
  };
}

/** Piqi can extend only a module's own types, so these are the extensions that it can keep. */
export function extensionsOf(type: Definition): Extension[] {
  return type.module.extensions.filter(({ extendee }) => extendee === type);
}

/** The Piqi names of what .proto files declare. Each module's depend on it alone, so that files converted apart agree. */
export class Spelling {
  readonly #normalize: boolean;
  readonly #names = new Map<Definition | Field | EnumValue, string>();
  /** The records that stand for the entries of maps. */
  readonly #entries = new Map<Field, string>();
  readonly #named = new Set<Module>();

  constructor(normalize: boolean) {
    this.#normalize = normalize;
  }

  join(path: readonly string[]): string {
    const name = path.join("-").replaceAll("_", "-");
    return this.#normalize ? normalizeWord(name) : name;
  }

  /** `module` is the one that declares it. */
  of(declaration: Definition | Field | EnumValue, module: Module): string {
    if (!this.#named.has(module)) this.#nameAll(module);
    return this.#names.get(declaration)!;
  }

  entryOf(map: Field): string {
    return this.#entries.get(map)!;
  }

  #nameAll(module: Module): void {
    this.#named.add(module);
    // A message `String`, once normalized, must not hide the built-in type.
    const typeName = namer(Object.values(PIQI_SCALARS));
    for (const type of module.types) this.#names.set(type, typeName(this.join(type.path)));
    for (const type of module.types) {
      const memberName = namer();
      const members = type.kind === "enum" ? type.values : type.fields;
      for (const member of members) this.#names.set(member, memberName(this.join([piqiName(member)])));
      for (const { field, path } of extensionsOf(type)) this.#names.set(field, memberName(this.join(path)));
      for (const field of type.kind === "enum" ? [] : type.fields) {
        if (field.mode === "map")
          this.#entries.set(field, typeName(this.join([...type.path, `${lowerCamel(`_${field.name}`)}Entry`])));
      }
    }
  }
}
