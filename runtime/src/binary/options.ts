export interface PbOptions {
  /** How deep values may nest. Default: 100. Past it, `gen` and `parse` throw. */
  readonly maxDepth?: number | undefined;
  /** Leave out fields that the schema lacks, extensions among them, in `parse` and in `gen`. Default: `false`. */
  readonly discardUnknown?: boolean | undefined;
}
