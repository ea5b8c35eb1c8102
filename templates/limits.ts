/**
 * From this many fields on, a type's code takes forms that TypeScript checks in linear time. With the usual ones it
 * slows down with the square of the number, and gives up near 1,000.
 */
export const MANY_FIELDS = 200;

export function inParts<T>(items: readonly T[]): T[][] {
  const count = Math.ceil(items.length / MANY_FIELDS);
  return Array.from({ length: count }, (_, index) => items.slice(index * MANY_FIELDS, (index + 1) * MANY_FIELDS));
}
