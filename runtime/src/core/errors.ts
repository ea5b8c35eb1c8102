/** Where in the input an error lies. */
export interface Place {
  /** The way from the root value, such as `phone[2].number`. */
  readonly path?: string | undefined;
  /** Bytes from the start of binary input. */
  readonly offset?: number | undefined;
  /** In text, counted from 1. */
  readonly line?: number | undefined;
  /** In text, counted from 1. */
  readonly column?: number | undefined;
}

/** An error in data, whose message has the place before the cause. */
class DataError extends Error {
  /** The cause alone, without the place. */
  declare readonly reason: string;
  /** The way from the root value, such as `phone[2].number`; empty for the root itself. */
  declare readonly path: string;

  constructor(reason: string, place: Place = {}) {
    const { path = "", offset = -1, line, column } = place;
    super(
      (line ? `${line}:${column}: ` : "") + (path && `${path}: `) + reason + (offset < 0 ? "" : ` (at byte ${offset})`),
    );
    Object.assign(this, place, { reason, path });
  }
}

/** Input that is not a value of the type. */
export class ParseError extends DataError {
  override name = "ParseError";
  /** Bytes from the start of binary input. */
  declare readonly offset?: number;
  /** In text, counted from 1. */
  declare readonly line?: number;
  /** In text, counted from 1. */
  declare readonly column?: number;
}

/** A value that does not fit its type, or that the format cannot hold. */
export class GenError extends DataError {
  override name = "GenError";
}

/** A value as an error message shows it: short, whatever its size. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Object(value) === value) return Array.isArray(value) ? "an array" : "an object";
  return String(value).slice(0, 40) + (typeof value === "bigint" ? "n" : "");
}

/** A path with one more property. */
export function joinPath(path: string, property: string): string {
  return path ? `${path}.${property}` : property;
}

/** The message of whatever was thrown. */
export function reasonOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}
