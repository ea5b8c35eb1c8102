import type { TextOptions } from "../text/options.js";

export interface TextprotoOptions extends TextOptions {
  /** Write unknown fields by number, for people to read; only `ignoreUnknown` reads past them. Default: `false`. */
  readonly printUnknown?: boolean | undefined;
}
