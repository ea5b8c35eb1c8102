import { SourceError, type Position } from "#ir";
import type { Node } from "#runtime/formats/piq";
import type { Position as TextPosition } from "#runtime/formats/text";
import type { PiqiAny } from "#runtime/modules";
import { Fault, detailsOf } from "#runtime/values";

/** Where a module was read from. A binary one has no lines to locate anything in. */
export interface Source {
  readonly file: string;
  readonly locate?: ((offset: number) => TextPosition) | undefined;
  /** The whole text, if comments are to be taken from it. */
  readonly text?: string | undefined;
  /** For a module that came in another format: the `piqi-any` that a node stands in for. */
  readonly carried?: ReadonlyMap<Node, PiqiAny> | undefined;
}

export interface Place {
  readonly source: Source;
  readonly at: number;
}

export function positionOf({ source, at }: Place): Position | undefined {
  return source.locate && { file: source.file, ...source.locate(Math.max(at, 0)) };
}

const MAX_REASON = 600;

/** A reason quotes the user's text, which may be of any length. */
function brief(reason: string): string {
  if (reason.length <= MAX_REASON) return reason;
  return `${reason.slice(0, MAX_REASON / 2)}…${reason.slice(-MAX_REASON / 2)}`.toWellFormed();
}

export function errorAt(place: Place, reason: string): SourceError {
  return new SourceError(brief(reason), positionOf(place) ?? { file: place.source.file });
}

/** Runs something from the Piq format, and gives its fault a place in the file. */
export function placing<T>({ source, at }: Place, action: () => T, context = ""): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // The line and the column say where any other fault is.
    const field = error.code === "missing_field" ? `${detailsOf(error).path}: ` : "";
    throw errorAt(
      { source, at: error.offset === undefined || error.offset < 0 ? at : error.offset },
      context + field + error.message,
    );
  }
}

/** Takes what is doubtful but no error. */
export interface Reporter {
  readonly strict: boolean;
  warn(place: Place, reason: string): void;
}

/** For an unknown or a repeated property, which `--strict` refuses. */
export function complain(reporter: Reporter, place: Place, reason: string): void {
  if (reporter.strict) throw errorAt(place, reason);
  reporter.warn(place, reason);
}

/** Throws at the second of two things that have the same key. */
export function checkUnique<T>(
  items: readonly T[],
  what: string,
  keyOf: (item: T) => unknown,
  placeOf: (item: T) => Place,
): void {
  const seen = new Map<unknown, T>();
  for (const item of items) {
    const key = keyOf(item);
    const first = seen.get(key);
    if (first !== undefined) {
      const position = positionOf(placeOf(first));
      const earlier = position ? ` (first in ${position.file}, line ${position.line})` : "";
      throw errorAt(placeOf(item), `duplicate ${what} ${JSON.stringify(key)}${earlier}`);
    }
    seen.set(key, item);
  }
}
