import type { Codec } from "../../core/codec.js";
import { ParseError } from "../../core/errors.js";
import { inputPath } from "./input-path.js";
import { json } from "./json.js";
import type { JsonOptions } from "./options.js";
import { fromJsonValue } from "./plain.js";

export interface StandardIssue {
  readonly message: string;
  /** The keys of the input that lead to the fault. */
  readonly path: readonly (string | number)[];
}

/** Version 1 of the interface that standardschema.dev describes. It is never asynchronous. */
export interface StandardSchema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "piqits";
    readonly validate: (
      input: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    /** Only for the compiler. */
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
}

/** Besides `check`, the options of `json`. */
export interface StandardSchemaOptions<T> extends JsonOptions {
  /** Further rules for a value that was read, such as `validate` of `piqits/validate`. A path is as in a `GenError`. */
  readonly check?:
    ((module: Codec<T>, value: T) => readonly { readonly path?: string; readonly message: string }[]) | undefined;
}

/** A Standard Schema from a type's JSON data to its value, for tRPC, Hono, forms and whatever else takes one. */
export function standardSchema<T>(
  module: Codec<T>,
  { check, ...options }: StandardSchemaOptions<NoInfer<T>> = {},
): StandardSchema<T> {
  function validate(input: unknown): ReturnType<StandardSchema<T>["~standard"]["validate"]> {
    const issue = (message: string, path = ""): StandardIssue => ({
      message,
      path: inputPath(module.schema, path, input),
    });
    let value: T;
    try {
      value = fromJsonValue(module, input, json, options);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { issues: [issue(error.reason, error.path)] };
    }
    const issues = (check?.(module, value) ?? []).map(({ message, path }) => issue(message, path));
    return issues.length > 0 ? { issues } : { value };
  }
  return { "~standard": { version: 1, vendor: "piqits", validate } };
}
