/** How deep records, variants and lists may nest. The root is level 1; repeated fields, maps and aliases add none. */
export const MAX_DEPTH = 100;

export function tooDeep(maxDepth: number): string {
  return `nested deeper than ${maxDepth} levels (see maxDepth)`;
}
