export type { JsonFormat } from "./format.js";
export { json, type JsonOptions } from "./json.js";
export { piqiJson, type PiqiJsonOptions } from "./piqi-json.js";
export { fromJsonValue, toJsonValue, type JsonValue } from "./plain.js";
export { protoJson, type ProtoJsonOptions } from "./proto-json.js";
