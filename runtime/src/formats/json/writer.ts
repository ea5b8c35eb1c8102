import { Limits } from "../../values/limits.js";
import type { PiqiOptions } from "../text/options.js";
import { Output } from "./output.js";

/**
 * Writes one value of some type, as compact JSON. For a record or a variant, `begun` says that the caller has opened the
 * object and written a member, such as `@type`.
 */
export type Write = (value: unknown, writer: Writer, begun?: boolean) => void;

/** An output, with the state of one call of `gen`. */
export class Writer extends Output {
  readonly options: PiqiOptions;
  readonly limits: Limits;
  /** The text will become a plain value, whose numbers are doubles. */
  readonly plain: boolean;

  constructor(options: PiqiOptions, plain: boolean) {
    super();
    this.options = options;
    this.limits = new Limits(options);
    this.plain = plain;
  }
}
