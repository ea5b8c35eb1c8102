/** A seeded source of choices: Marsaglia's xorshift on 32 bits. */
export function createRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  function below(count) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * count);
  }
  return {
    below,
    pick: (items) => items[below(items.length)],
    /** From 1 to `2 ** bits`, with small numbers as likely as large ones are together. */
    skewed: (bits) => 1 + below(2 ** below(bits + 1)),
  };
}
