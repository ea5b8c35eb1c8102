// Half of a surrogate pair, standing alone, is no character. Older engines have no method that finds one.

/**
 * A pair, or else a lone half. The flag `u` would find the latter by itself, but Babel, which Metro runs, turns such a
 * pattern into one that takes the character before it too.
 */
const SURROGATES = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g;

/** Whether a text has no lone surrogate. */
export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ?? !/[\ud800-\udfff]/u.test(text);
}

/** Where the first lone surrogate is, or -1. */
export function firstLoneSurrogate(text: string): number {
  if (isWellFormed(text)) return -1;
  for (const found of text.matchAll(SURROGATES)) if (found[0].length === 1) return found.index;
  return -1;
}

export function replaceLoneSurrogates(text: string, replace: (half: string) => string): string {
  return isWellFormed(text) ? text : text.replace(SURROGATES, (found) => (found.length > 1 ? found : replace(found)));
}

/** The text with U+FFFD for each lone surrogate. */
export function toWellFormed(text: string): string {
  return replaceLoneSurrogates(text, () => "\uFFFD");
}
