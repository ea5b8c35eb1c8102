// A part of index.ts, for bundlers that keep all that an import reaches.
export type { JsonFormat } from "./formats/json/format.js";
export { json } from "./formats/json/json.js";
export type { JsonOptions } from "./formats/json/options.js";
export { piqiJson } from "./formats/json/piqi-json.js";
export type { PiqiJsonOptions } from "./formats/json/options.js";
export { fromJsonValue, toJsonValue, type JsonValue } from "./formats/json/plain.js";
export { protoJson } from "./formats/json/proto-json.js";
export type { ProtoJsonOptions } from "./formats/json/options.js";
export {
  standardSchema,
  type StandardIssue,
  type StandardSchema,
  type StandardSchemaOptions,
} from "./formats/json/standard-schema.js";
