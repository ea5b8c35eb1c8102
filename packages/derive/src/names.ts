import { lowerCamel } from "#runtime/core";

/** `prefix` starts a name that would not start with a letter. */
function spell(wanted: string, prefix: string): string {
  const plain = wanted
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[\W_]+/g, "_")
    .replace(/^_|_$/g, "");
  return /^[a-z]/i.test(plain) ? plain : [prefix, plain].filter(Boolean).join("_");
}

/** Hands out names that .proto, Piq and XML can all spell, each once. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #fold: (name: string) => string;

  /** Two names count as one if `fold` gives the same for both. */
  constructor(fold: (name: string) => string = (name) => name) {
    this.#fold = fold;
  }

  claim(wanted: string, prefix: string): string {
    const base = spell(wanted, prefix);
    let name = base;
    for (let count = 2; this.#taken.has(this.#fold(name)); count++) name = `${base}_${count}`;
    this.#taken.add(this.#fold(name));
    return name;
  }

  /** Names members by their keys, never by their order in the source, which must be free to change. */
  claimAll(wanted: readonly string[], keys: readonly number[], prefix: string): string[] {
    const names: string[] = [];
    for (const index of [...wanted.keys()].sort((a, b) => keys[a]! - keys[b]!)) {
      const plain = spell(wanted[index]!, prefix);
      const needsKey = this.#taken.has(this.#fold(plain)) || (plain === prefix && wanted[index] !== prefix);
      names[index] = this.claim(needsKey ? `${plain}_${keys[index]}` : plain, prefix);
    }
    return names;
  }
}

/** Protobuf wants a message's fields to differ in lowerCamelCase too. */
export function fieldNames(): Names {
  return new Names(lowerCamel);
}

/** JSON keeps the user's own spelling. */
export function jsonName(name: string, sourceName: string): { jsonName?: string } {
  return lowerCamel(name) === sourceName ? {} : { jsonName: sourceName };
}

/** The name of a type that is written inside another. */
export function partName(owner: string, member: string): string {
  return `${owner}_${lowerCamel(`_${member}`)}`;
}
