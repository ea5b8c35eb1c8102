import type { PiqiOptions } from "../text/options.js";

export interface XmlOptions extends PiqiOptions {
  /** Write the default that the schema declares for a field that is unset. Default: `false`. */
  readonly writeDefaults?: boolean | undefined;
  /** Write a `piqi-any` with its type's name and its binary form, so that it reads back typed. Default: `false`. */
  readonly extendedAny?: boolean | undefined;
}
