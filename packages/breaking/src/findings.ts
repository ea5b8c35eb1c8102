import type { Position } from "#ir";
import { FORMATS, type Format } from "./formats.js";

/** `backward`: the new schema does not read old data rightly. `forward`: the old one does not read new data rightly. */
export const DIRECTIONS = ["backward", "forward"] as const;

export type Direction = (typeof DIRECTIONS)[number];

export type Rule =
  | "number_changed"
  | "number_reused"
  | "name_changed"
  | "name_reused"
  | "type_changed"
  | "mode_changed"
  | "oneof_changed"
  | "default_changed"
  | "required_added"
  | "removed"
  | "reservation_removed"
  | "method_changed";

export interface Finding extends Position {
  readonly rule: Rule;
  /** The full name of what has changed. */
  readonly subject: string;
  readonly message: string;
  readonly formats: readonly Format[];
  readonly directions: readonly Direction[];
}

/** A declaration that findings may be about, and the formats in which its data is still in question. */
export interface Site {
  readonly subject: string;
  readonly position: Position;
  readonly formats: readonly Format[];
}

/** Whether a change breaks a format in a direction. */
export type Breaks = (format: Format, direction: Direction) => boolean;

export const always: Breaks = () => true;

/** The two sides of a change as writer and reader. */
export function oriented<T>(direction: Direction, older: T, newer: T): [writer: T, reader: T] {
  return direction === "backward" ? [older, newer] : [newer, older];
}

export class Findings {
  readonly #directions: readonly Direction[];
  /** A type may be reached along several ways, each with formats of its own. */
  readonly #found = new Map<string, { site: Site; rule: Rule; message: string; broken: Set<string> }>();

  constructor(directions: readonly Direction[]) {
    this.#directions = directions;
  }

  add(site: Site, rule: Rule, message: string, breaks: Breaks = always): void {
    const pairs = site.formats.flatMap((format) =>
      this.#directions.flatMap((direction) => (breaks(format, direction) ? `${format} ${direction}` : [])),
    );
    if (pairs.length === 0) return;
    const key = JSON.stringify([site.subject, site.position, message]);
    if (!this.#found.has(key)) this.#found.set(key, { site, rule, message, broken: new Set() });
    for (const pair of pairs) this.#found.get(key)!.broken.add(pair);
  }

  /** In the order of the files. A change that breaks formats in different directions gives a finding for each. */
  list(): Finding[] {
    const all = [...this.#found.values()].flatMap(({ site: { subject, position }, rule, message, broken }) => {
      const directionsOf = (format: Format): Direction[] => DIRECTIONS.filter((way) => broken.has(`${format} ${way}`));
      return [DIRECTIONS, ["backward"] as const, ["forward"] as const].flatMap((directions): Finding[] => {
        const formats = FORMATS.filter((format) => directionsOf(format).join() === directions.join());
        return formats.length === 0 ? [] : [{ ...position, rule, subject, message, formats, directions }];
      });
    });
    return all.sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line || a.column - b.column);
  }
}

export function describeFinding({ file, line, column, subject, message, formats, directions }: Finding): string {
  const where = formats.length === FORMATS.length ? "every format" : formats.join(", ");
  const ways = { backward: "backward (old data, new schema)", forward: "forward (new data, old schema)" };
  const way = directions.length > 1 ? "backward and forward" : ways[directions[0]!];
  return `${file}:${line}:${column}: ${subject}: ${message}; breaks ${where}, ${way}`;
}
