// A part of index.ts, for bundlers that keep all that an import reaches.
export { piq } from "./formats/piq/format.js";
export { getopt, type GetoptOptions } from "./formats/piq/getopt.js";
export type { PiqOptions } from "./formats/piq/options.js";
