/** How deep records, variants and lists may nest. The root is level 1; repeated fields, maps and aliases add none. */
export const MAX_DEPTH = 100;

export function tooDeep(maxDepth: number, option = "maxDepth"): string {
  return `nested deeper than ${maxDepth} levels (see ${option})`;
}

/** Only an init that contains itself, or is far past any `maxDepth`, gets this deep. */
export const MAX_INIT_DEPTH = 1000;

/** The binary writer keeps a buffer of up to this size between calls, so one large message leaves nothing behind. */
export const LARGEST_SPARE: number = 1 << 20;
