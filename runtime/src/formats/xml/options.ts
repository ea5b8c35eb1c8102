import type { PiqiAny } from "../../modules/piqi-any.js";
import type { PiqiOptions } from "../text/options.js";

export interface XmlOptions extends PiqiOptions {
  /** Write the default that the schema declares for a field that is unset. Default: `false`. */
  readonly writeDefaults?: boolean | undefined;
  /** Write a `piqi-any` with its type's name and its binary form, so that it reads back typed. Default: `false`. */
  readonly extendedAny?: boolean | undefined;
  /** Gives the Piq text of a typed `piqi-any`, for its extended form. Default: that element is left out. */
  readonly anyToPiq?: ((any: PiqiAny) => string | undefined) | undefined;
}
