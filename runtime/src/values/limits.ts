import { MAX_DEPTH } from "../core/limits.js";
import type { Type } from "../core/model.js";
import { Fault, depthExceeded } from "./fault.js";
import { sizeOfType } from "./memory.js";

/** The options that every format takes. */
export interface LimitOptions {
  /** How deep values may nest. Default: 100. Past it, `gen` and `parse` throw. */
  readonly maxDepth?: number | undefined;
  /** About how many bytes the value that `parse` gives may take. Default: no limit. Past it, `parse` throws. */
  readonly maxMemory?: number | undefined;
}

/** Holds one call of `gen` or `parse` to its limits. `at` is where the input stands. */
export class Limits {
  readonly maxDepth: number;
  /** How many levels are open. */
  depth = 0;
  /** There is a limit on memory. A hot loop asks, so as not to work out sizes in vain. */
  readonly countsMemory: boolean;
  readonly #maxMemory: number;
  #memory = 0;

  constructor({ maxDepth, maxMemory }: LimitOptions = {}) {
    this.maxDepth = maxDepth ?? MAX_DEPTH;
    this.countsMemory = typeof maxMemory === "number";
    this.#maxMemory = maxMemory ?? 0;
  }

  enter(at?: number, levels = 1): void {
    if ((this.depth += levels) > this.maxDepth) throw depthExceeded(this.maxDepth, at);
  }

  leave(levels = 1): void {
    this.depth -= levels;
  }

  /** Counts a value that is kept: `size`, from memory.ts, and its characters or bytes. Gives the value. */
  keep<T>(size: number, value: T, at: number): T {
    if (this.countsMemory) this.#count(size, value, at);
    return value;
  }

  #count(size: number, value: unknown, at: number): void {
    this.#memory += size + (typeof value === "string" || ArrayBuffer.isView(value) ? (value as string).length : 0);
    if (this.#memory <= this.#maxMemory) return;
    throw new Fault(`the value would take more than ${this.#maxMemory} bytes (see maxMemory)`, at, "memory_limit");
  }

  /** `keep`, where the size has not been worked out before: for the root, or the option of a variant. */
  keepValue<T>(type: Type, value: T, at = 0): T {
    return this.countsMemory ? this.keep(sizeOfType(type), value, at) : value;
  }
}
