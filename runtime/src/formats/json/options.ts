import type { PiqiAny } from "../../modules/piqi-any.js";
import type { PiqiOptions, TextOptions, Warning } from "../text/options.js";

export interface ProtoJsonOptions extends TextOptions {
  /** Also write zero values, empty lists and empty maps. An unset field with presence stays out. Default: `false`. */
  readonly writeDefaults?: boolean | undefined;
  /** Write field names as the schema spells them, not in lowerCamelCase. Both are always read. Default: `false`. */
  readonly originalNames?: boolean | undefined;
  /** Write enum values as numbers. Both forms are always read. Default: `false`. */
  readonly enumsAsNumbers?: boolean | undefined;
  /** Called for a string whose bytes are not UTF-8, and for each unknown field that `ignoreUnknown` skips. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

export interface PiqiJsonOptions extends PiqiOptions {
  /**
   * Leave out unset fields and empty repeated ones; `false` writes them as `null` and `[]`. A field's own
   * `.json-omit-missing` comes first. Default: `true`.
   */
  readonly omitMissing?: boolean | undefined;
  /** Write the default that the schema declares for a field that is unset. Default: `false`. */
  readonly writeDefaults?: boolean | undefined;
  /** Begin with `"piqi_type"`: the type's own name, or the one given. It is always skipped in reading. Default: `false`. */
  readonly piqiType?: boolean | string | undefined;
  /** Write a `piqi-any` with its type's name and its binary form, so that it reads back typed. Default: `false`. */
  readonly extendedAny?: boolean | undefined;
  /** Gives the Piq text of a typed `piqi-any`, for its extended form. Default: that member is left out. */
  readonly anyToPiq?: ((any: PiqiAny) => string | undefined) | undefined;
}

/** Each mapping ignores the options of the other. */
export interface JsonOptions extends ProtoJsonOptions, PiqiJsonOptions {}
