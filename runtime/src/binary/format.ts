import type { Format } from "../core/format.js";
import { genPb } from "./gen.js";
import { parsePb } from "./parse.js";

export interface PbOptions {
  /** How deep values may nest. Default: 100. Past it, `gen` and `parse` throw. */
  readonly maxDepth?: number | undefined;
  /** Leave out fields that the schema lacks, extensions among them, in `parse` and in `gen`. Default: `false`. */
  readonly discardUnknown?: boolean | undefined;
}

/** Protobuf binary, the default format. */
export const pb: Format<Uint8Array<ArrayBuffer>, PbOptions> = { name: "pb", binary: true, gen: genPb, parse: parsePb };
