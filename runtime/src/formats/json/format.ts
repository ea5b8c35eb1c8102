import type { Format } from "../../core/format.js";
import type { Schema } from "../../core/model.js";
import { generating } from "../text/boundary.js";
import { decodeText } from "../text/decode.js";
import type { TextOptions } from "../text/options.js";
import type { JsonText } from "./reader.js";
import { JsonSplitter } from "./splitter.js";

/** A JSON mapping. Besides text it has plain values: see `toJsonValue` and `fromJsonValue`. */
export interface JsonFormat<Options> extends Format<string, Options> {
  /** @internal */
  readonly mapping: Mapping<Options>;
}

/** @internal */
export interface Mapping<Options> {
  /** With `plain`, the text is to become a plain value. */
  gen(schema: Schema, value: unknown, options: Options | undefined, plain: boolean): string;
  parse(schema: Schema, source: JsonText, options: Options | undefined): unknown;
}

/** A mapping as a format. Its stream has a value on each line, or on several with `pretty`; either is read. */
export function jsonFormat<Options extends TextOptions>(name: string, mapping: Mapping<Options>): JsonFormat<Options> {
  return {
    name,
    mapping,
    gen: (schema, value, options) => mapping.gen(schema, value, options, false),
    parse: (schema, input, options) => mapping.parse(schema, { text: decodeText(input) }, options),
    stream: {
      gen: (schema, value, options) => generating(() => `${mapping.gen(schema, value, options, false)}\n`),
      parser(schema, options) {
        const splitter = new JsonSplitter();
        // One by one, so that the values before a bad one still arrive.
        function* parseEach(sources: Iterable<JsonText>): Iterable<unknown> {
          for (const source of sources) yield mapping.parse(schema, source, options);
        }
        return {
          push: (text) => parseEach(splitter.push(text)),
          end: () => parseEach(splitter.end()),
          get pending() {
            return splitter.pending;
          },
        };
      },
    },
  };
}
