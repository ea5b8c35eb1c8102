import { lowerCamel } from "../../ir/src/index.js";

/** Hands out names that .proto, Piq and XML can all spell, each once. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #fold: (name: string) => string;

  /** Two names count as one if `fold` gives the same for both. */
  constructor(fold: (name: string) => string = (name) => name) {
    this.#fold = fold;
  }

  /** `prefix` starts a name that would not start with a letter. */
  claim(wanted: string, prefix: string): string {
    const plain = wanted
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .replace(/[\W_]+/g, "_")
      .replace(/^_|_$/g, "");
    const base = /^[a-z]/i.test(plain) ? plain : [prefix, plain].filter(Boolean).join("_");
    let name = base;
    for (let count = 2; this.#taken.has(this.#fold(name)); count++) name = `${base}_${count}`;
    this.#taken.add(this.#fold(name));
    return name;
  }
}

/** Protobuf wants a message's fields to differ in lowerCamelCase too. */
export function fieldNames(): Names {
  return new Names(lowerCamel);
}

/** JSON keeps the user's own spelling. */
export function jsonName(name: string, own: string): { jsonName?: string } {
  return lowerCamel(name) === own ? {} : { jsonName: own };
}

/** The name of a type that is written inside another. */
export function partName(owner: string, member: string): string {
  return `${owner}_${lowerCamel(`_${member}`)}`;
}
