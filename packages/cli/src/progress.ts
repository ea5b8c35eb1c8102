import { statSync } from "node:fs";
import { printableLine } from "#runtime/core";
import { inputName } from "./input.js";

/** A smaller input is done before anyone could read a figure. */
const QUIET_BYTES = 8 << 20;
const STEP_BYTES = 2 << 20;
const CLEAR_LINE = "\r\x1b[K";

/** Shows on a terminal how much of a large input is read. */
export class Progress {
  readonly #path: string;
  readonly #wanted: boolean;
  #done = 0;
  #next = QUIET_BYTES;
  #shown = false;

  /** It keeps out of the way of output that goes to the same terminal. */
  constructor(path: string, writesToStdout: boolean) {
    this.#path = path;
    this.#wanted = process.stderr.isTTY && !(writesToStdout && process.stdout.isTTY);
  }

  /** The same chunks, counted as they pass. */
  watch(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
    return this.#wanted ? this.#counted(chunks) : chunks;
  }

  async *#counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk;
      this.#advance(chunk.length);
    }
  }

  #advance(bytes: number): void {
    this.#done += bytes;
    if (this.#done < this.#next) return;
    this.#next = this.#done + STEP_BYTES;
    const total = this.#path === "-" ? 0 : (statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0);
    const share = total > 0 ? ` (${Math.floor((100 * this.#done) / total)}%)` : "";
    process.stderr.write(
      `${CLEAR_LINE}${printableLine(inputName(this.#path)).slice(-50)}: ${Math.round(this.#done / 1e6)} MB${share}`,
    );
    this.#shown = true;
  }

  /** Call it before anything else is printed. */
  clear(): void {
    if (this.#shown) process.stderr.write(CLEAR_LINE);
    this.#shown = false;
  }
}
