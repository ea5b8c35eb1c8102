import type { Format } from "../../core/format.js";
import { generating, generatingValue, parsing } from "../text/boundary.js";
import { decodeText } from "../text/decode.js";
import { genDocument } from "./gen.js";
import type { XmlOptions } from "./options.js";
import { XmlParser } from "./parse.js";
import { XmlStreamParser } from "./stream.js";

/** Piqi's XML: a `<value>` element with one child for each field. A stream is one document after another. */
export const xml: Format<string, XmlOptions> = {
  name: "xml",
  gen: (schema, value, options = {}) =>
    generatingValue(schema, value, options, () => genDocument(schema, value, options)),
  parse(schema, input, options) {
    const parser = new XmlParser(decodeText(input), options);
    return parsing(parser.text, () => parser.only((name) => parser.value(schema, name)));
  },
  stream: {
    gen: (schema, value, options) => generating(() => `${xml.gen(schema, value, options)}\n`),
    parser: (schema, options) => new XmlStreamParser(schema, options),
  },
};
