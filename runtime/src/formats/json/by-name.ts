/**
 * Looks members up by any of their names. A usual name wins over another member's second name. Of two members with
 * the same usual name the first wins, unless that is also the second name of the other, which then has no further one.
 */
export function byName<T>(members: readonly T[], namesOf: (member: T) => readonly string[]): Map<string, T> {
  const found = new Map<string, T>();
  for (const member of members) {
    const [usual, second] = namesOf(member);
    if (!found.has(usual!) || usual === second) found.set(usual!, member);
  }
  for (const member of members) for (const name of namesOf(member)) if (!found.has(name)) found.set(name, member);
  return found;
}
