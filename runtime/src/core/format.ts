import type { Schema } from "./model.js";

/**
 * A way to write and read values, given their schema. Pass one to a module's `gen` or `parse`.
 *
 * A format throws `GenError` for a value that does not fit its schema, and `ParseError` for bad input.
 */
export interface Format<Output extends string | Uint8Array = string | Uint8Array, Options = never> {
  readonly name: string;
  gen(schema: Schema, value: unknown, options?: Options): Output;
  parse(schema: Schema, input: Output | Uint8Array, options?: Options): unknown;
  /** The output is bytes. In a stream, each value then follows its length. */
  readonly binary?: boolean;
  /** How a text format separates the values of a stream. */
  readonly stream?: TextFraming<Options>;
}

export interface TextFraming<Options> {
  /** One value of a stream, with whatever ends it. */
  gen(schema: Schema, value: unknown, options?: Options): string;
  parser(schema: Schema, options?: Options): TextStreamParser;
}

/** Reads one stream. Its errors count lines from the start of the stream. */
export interface TextStreamParser {
  /** Takes the next piece of text, cut anywhere, and gives the values that it completes. */
  push(text: string): Iterable<unknown>;
  /** Gives the last values, or throws if the stream stops inside one. */
  end(): Iterable<unknown>;
  /** How many characters are held for a value that is not yet complete. */
  readonly pending: number;
}
