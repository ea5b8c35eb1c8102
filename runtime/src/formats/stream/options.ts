import type { Format } from "../../core/format.js";

/** The options of a stream, given in one object with those of its format. */
export interface StreamOptions {
  /** The size of one value, in bytes or, for text, in characters. Default: 64 MiB. Past it, the stream throws. */
  readonly maxSize?: number | undefined;
}

export const MAX_SIZE = 64 * 1024 * 1024;

export function tooLarge(maxSize: number, unit: "bytes" | "characters"): string {
  return `a value of the stream is larger than ${maxSize} ${unit} (see maxSize)`;
}

export function noStreams(format: Pick<Format, "name">): string {
  return `the format "${format.name}" has no way to separate the values of a stream; use pb, json or piq`;
}
