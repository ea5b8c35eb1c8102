import type { Registry } from "../../modules/registry.js";

/** The options that every text format takes. */
export interface TextOptions {
  /** Write on several lines, with indentation. Default: `false`. */
  readonly pretty?: boolean | undefined;
  /** How deep values may nest. Default: 100. Past it, `gen` and `parse` throw. */
  readonly maxDepth?: number | undefined;
  /** About how many bytes the value that `parse` gives may take. Default: no limit. Past it, `parse` throws. */
  readonly maxMemory?: number | undefined;
  /** Skip fields that the schema lacks. Default: `false` in Protobuf's formats, `true` in Piqi's. */
  readonly ignoreUnknown?: boolean | undefined;
  /** Where to find the types of `Any` values, and extensions. Default: none. */
  readonly registry?: Registry | undefined;
}

/** Something that was skipped or lost, and is no error by the format's rules. */
export interface Warning {
  readonly reason: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** The options that Piq, Piqi's JSON and XML share. */
export interface PiqiOptions extends TextOptions {
  /** Called for each unknown or repeated field that is skipped, and for data that the format cannot hold. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}
