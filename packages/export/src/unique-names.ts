/** Hands out names that differ from each other and from the reserved ones. */
export class UniqueNames {
  readonly #taken: Set<string>;
  /** The last number tried after each name, so that many collisions take linear time. */
  readonly #suffixes = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  /** The first of the names that is free, or else the last one with `_2`, `_3` and so on. */
  claim(...wanted: [string, ...string[]]): string {
    const base = wanted.at(-1)!;
    let name = wanted.find((candidate) => !this.#taken.has(candidate)) ?? base;
    while (this.#taken.has(name)) {
      const suffix = (this.#suffixes.get(base) ?? 1) + 1;
      this.#suffixes.set(base, suffix);
      name = `${base}_${suffix}`;
    }
    this.#taken.add(name);
    return name;
  }
}
