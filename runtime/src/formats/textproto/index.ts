// What the generator and the command use of this folder. It is no public entry point.
export { textproto } from "./format.js";
export { writeRaw, type FieldSink } from "./gen-unknown.js";
