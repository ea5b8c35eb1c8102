import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import { mismatch } from "../../core/scalars.js";
import { Fault } from "../text/fault.js";
import type { PiqiOptions } from "../text/options.js";
import { Output } from "./output.js";

/**
 * Writes one value of some type, as compact JSON. For a record or a variant, `begun` says that the caller has opened the
 * object and written a member, such as `@type`.
 */
export type Write = (value: unknown, writer: Writer, begun?: boolean) => void;

/** An output, with the state of one call of `gen`. */
export class Writer extends Output {
  readonly options: PiqiOptions;
  readonly maxDepth: number;
  /** The text will become a plain value, whose numbers are doubles. */
  readonly plain: boolean;
  depth = 0;

  constructor(options: PiqiOptions, plain: boolean) {
    super();
    this.options = options;
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
    this.plain = plain;
  }

  /** Goes one level down; `depth--` comes back. */
  enter(): void {
    if (++this.depth > this.maxDepth) throw new Fault(tooDeep(this.maxDepth));
  }
}

/** The error for a value that is not of its type. */
export function unfit(expected: string, value: unknown): Fault {
  return new Fault(mismatch(expected, value));
}

/** Whether a value can be a record or a variant. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function checkObject(typeName: string, value: unknown): asserts value is Record<string, unknown> {
  if (!isObject(value)) throw unfit(typeName, value);
}

/** Also takes a map of another realm, or any other `ReadonlyMap`. */
export function checkMap(value: unknown): asserts value is ReadonlyMap<unknown, unknown> {
  const map = value as Partial<ReadonlyMap<unknown, unknown>> | null | undefined;
  if (typeof map?.get !== "function" || typeof map[Symbol.iterator] !== "function") throw unfit("a Map", value);
}
