import { depthExceeded } from "../../values/fault.js";
import { OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./chars.js";
import type { Scanner } from "./scanner.js";

export interface Skipping {
  readonly maxDepth: number;
  /** How much of a level a bracket counts for. Default: 1. */
  readonly step?: number;
  /** Called for each key, with the place of its object. The scanner stands before the value. */
  readonly onKey?: (key: string, objectAt: number) => void;
}

/**
 * Checks and passes any value, which stands inside `depth` levels, and gives how deep its own brackets go. An array that
 * is a member's value adds no level, as a repeated field adds none.
 */
export function skip(scanner: Scanner, how: Skipping, depth: number, isMember = false): number {
  const code = scanner.peek();
  if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) {
    if (code === QUOTE) scanner.string();
    else if (!scanner.word("true") && !scanner.word("false") && !scanner.word("null")) scanner.number("a JSON value");
    return 0;
  }
  const { at } = scanner;
  const inner = isMember && code === OPEN_ARRAY ? depth : depth + (how.step ?? 1);
  if (inner > how.maxDepth) throw depthExceeded(how.maxDepth, at);
  let deepest = 0;
  if (code === OPEN_ARRAY) {
    for (let more = scanner.openArray(); more; more = scanner.nextElement()) {
      deepest = Math.max(deepest, skip(scanner, how, inner));
    }
  } else {
    for (let more = scanner.openObject(); more; more = scanner.nextMember()) {
      const key = scanner.key();
      how.onKey?.(key, at);
      deepest = Math.max(deepest, skip(scanner, how, inner, true));
    }
  }
  return deepest + 1;
}
