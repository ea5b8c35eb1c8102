// What the generator and the command use of this folder. It is no public entry point.
export { JsonArraySplitter, readsArray } from "./array-splitter.js";
export { reformatJson } from "./layout.js";
export { parsePiqiJson, peekPiqiType, piqiJson } from "./piqi-json.js";
export { parseProtoJson, protoJson } from "./proto-json.js";
export type { JsonText } from "./reader.js";
export { reformatJsonStream } from "./reformat-stream.js";
export { JsonSplitter } from "./splitter.js";
