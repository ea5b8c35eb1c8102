import { jsonFormat, type JsonFormat } from "./format.js";
import { genPiqiJson, parsePiqiJson, type PiqiJsonOptions } from "./piqi-json.js";
import { genProtoJson, parseProtoJson, type ProtoJsonOptions } from "./proto-json.js";

/** Each mapping ignores the options of the other. */
export interface JsonOptions extends ProtoJsonOptions, PiqiJsonOptions {}

/** The JSON mapping of the type's own schema language: `piqiJson` for a .piqi type, and otherwise `protoJson`. */
export const json: JsonFormat<JsonOptions> = /*@__PURE__*/ jsonFormat<JsonOptions>("json", {
  gen: (schema, value, options, plain) =>
    (schema.piqi?.json ? genPiqiJson : genProtoJson)(schema, value, options, plain),
  parse: (schema, source, options) => (schema.piqi?.json ? parsePiqiJson : parseProtoJson)(schema, source, options),
});
