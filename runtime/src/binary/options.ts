import type { LimitOptions } from "../values/limits.js";

export interface PbOptions extends LimitOptions {
  /** Leave out fields that the schema lacks, extensions among them, in `parse` and in `gen`. Default: `false`. */
  readonly discardUnknown?: boolean | undefined;
  /** Give each `bytes` field memory of its own. Default: `false`, which makes them views of the input. */
  readonly copyBytes?: boolean | undefined;
  /** Where `gen` writes. Its result is then the start of this array; too little room is a `GenError`. */
  readonly into?: Uint8Array | undefined;
}
