export interface PbOptions {
  /** How deep values may nest. Default: 100. Past it, `gen` and `parse` throw. */
  readonly maxDepth?: number | undefined;
  /** Leave out fields that the schema lacks, extensions among them, in `parse` and in `gen`. Default: `false`. */
  readonly discardUnknown?: boolean | undefined;
  /** About how many bytes the value that `parse` gives may take. Default: no limit. Past it, `parse` throws. */
  readonly maxMemory?: number | undefined;
  /** Give each `bytes` field memory of its own. Default: `false`, which makes them views of the input. */
  readonly copyBytes?: boolean | undefined;
  /** Where `gen` writes. Its result is then the start of this array; too little room is a `GenError`. */
  readonly into?: Uint8Array | undefined;
}
