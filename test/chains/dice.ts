import fc from "fast-check";

/** Seeded choices. A schema's parts refer to each other, which reads better as plain code than as arbitraries. */
export function diceFor(seed) {
  const [rolls] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const below = (limit) => rolls.next().value % limit;
  const pick = (items) => items[below(items.length)];
  return {
    below,
    pick,
    oneIn: (odds) => below(odds) === 0,
    /** Up to `count` of the items, in any order, no two with the same key. */
    some(items, count, key = (item) => item) {
      const chosen = Array.from({ length: count }, () => pick(items));
      return [...new Map(chosen.map((item) => [key(item), item])).values()];
    },
  };
}

/** Field numbers at the edges of each tag size, and some small ones. */
export const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 15, 16, 2047, 2048, 18999, 20000, 262143, 262144, 2 ** 28, 2 ** 29 - 1];

export const words = (text) => text.trim().split(/\s+/);
