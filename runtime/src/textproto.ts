// A part of index.ts, for bundlers that keep all that an import reaches.
export { textproto } from "./formats/textproto/format.js";
export type { TextprotoOptions } from "./formats/textproto/options.js";
