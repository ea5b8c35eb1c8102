import { jsonFormat, type JsonFormat } from "./format.js";
import type { JsonOptions } from "./options.js";
import { genPiqiJson, parsePiqiJson } from "./piqi-json.js";
import { genProtoJson, parseProtoJson } from "./proto-json.js";

/** The JSON mapping of the type's own schema language: `piqiJson` for a .piqi type, and otherwise `protoJson`. */
export const json: JsonFormat<JsonOptions> = /*@__PURE__*/ jsonFormat<JsonOptions>("json", {
  gen: (schema, value, options, plain) =>
    (schema.piqi?.json ? genPiqiJson : genProtoJson)(schema, value, options, plain),
  parse: (schema, source, options) => (schema.piqi?.json ? parsePiqiJson : parseProtoJson)(schema, source, options),
});
