/** A name as any schema language would spell it. */
export function plainName(name: string): string {
  return name.replace(/[-_.]/g, "").toLowerCase();
}

/**
 * Finds for each old declaration the new one that stands for it. Each key is tried on those that the keys before it have
 * left, and counts only where one declaration on each side has it.
 */
export function pair<T>(older: readonly T[], newer: readonly T[], keys: readonly ((item: T) => unknown)[]): Map<T, T> {
  const pairs = new Map<T, T>();
  for (const keyOf of keys) {
    const taken = new Set(pairs.values());
    const olds = unique(
      older.filter((item) => !pairs.has(item)),
      keyOf,
    );
    const news = unique(
      newer.filter((item) => !taken.has(item)),
      keyOf,
    );
    for (const [key, item] of olds) {
      const other = news.get(key);
      if (item !== undefined && other !== undefined) pairs.set(item, other);
    }
  }
  return pairs;
}

function unique<T>(items: readonly T[], keyOf: (item: T) => unknown): Map<unknown, T | undefined> {
  const byKey = new Map<unknown, T | undefined>();
  for (const item of items) byKey.set(keyOf(item), byKey.has(keyOf(item)) ? undefined : item);
  return byKey;
}

/** Fields, options or values. One that has kept its name is the same one, wherever its number has gone. */
export function pairMembers<T extends { readonly name: string; readonly number: number }>(
  older: readonly T[],
  newer: readonly T[],
): Map<T, T> {
  return pair(older, newer, [({ name }) => name, ({ name }) => plainName(name), ({ number }) => number]);
}
