import type { Registry } from "../../modules/registry.js";
import type { LimitOptions } from "../../values/limits.js";

/** The options that every text format takes. */
export interface TextOptions extends LimitOptions {
  /** Write on several lines, with indentation. Default: `false`. */
  readonly pretty?: boolean | undefined;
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
