import { isWellFormed } from "./unicode.js";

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

/** The kind of a fault in data. One fault has the same code in every format. */
export type DataErrorCode =
  | "malformed"
  | "invalid_value"
  | "missing_field"
  | "unknown_field"
  | "duplicate_field"
  | "unknown_type"
  | "conversion_failed"
  | "unsupported"
  | "too_deep"
  | "too_large"
  | "memory_limit"
  | "buffer_too_small";

export interface DataErrorOptions extends Place {
  /** Default: `malformed` for a `ParseError`, and `invalid_value` for a `GenError`. */
  readonly code?: DataErrorCode | undefined;
  /** What a user's function or the engine threw. */
  readonly cause?: unknown;
}

/** An error in data, whose message has the place before the reason. */
class DataError extends Error {
  declare readonly code: DataErrorCode;
  /** The message without the place. */
  declare readonly reason: string;
  /** The way from the root value, such as `phone[2].number`; empty for the root itself. */
  declare readonly path: string;

  constructor(reason: string, { cause, ...details }: DataErrorOptions = {}) {
    const { path = "", offset = -1, line, column } = details;
    super(
      (line ? `${line}:${column}: ` : "") + (path && `${path}: `) + reason + (offset < 0 ? "" : ` (at byte ${offset})`),
      cause === undefined ? {} : { cause },
    );
    Object.assign(this, details, { reason, path });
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

  constructor(reason: string, options?: DataErrorOptions) {
    super(reason, { ...options, code: options?.code ?? "malformed" });
  }
}

/** A value that does not fit its type, or that the format cannot hold. */
export class GenError extends DataError {
  override name = "GenError";

  constructor(reason: string, options?: DataErrorOptions) {
    super(reason, { ...options, code: options?.code ?? "invalid_value" });
  }
}

/** `Map`, `Date` and the like, in any realm. An instance of a user's class gives `Object`. */
export function builtInTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A value as an error message shows it: short, whatever its size. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Object(value) === value) {
    const tag = builtInTag(value);
    return tag === "Array" || tag === "Object"
      ? `an ${tag.toLowerCase()}`
      : `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
  }
  return String(value).slice(0, 40) + (typeof value === "bigint" ? "n" : "");
}

/** The reason to give when a value is not of the type named. */
export function mismatch(expected: string, value: unknown): string {
  const broken = typeof value === "string" && !isWellFormed(value);
  return `expected ${expected}, found ${broken ? "a lone surrogate in " : ""}${show(value)}`;
}

/** The message of whatever was thrown. */
export function reasonOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}
