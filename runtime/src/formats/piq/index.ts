export { piq } from "./format.js";
export { getopt, type GetoptOptions } from "./getopt.js";
export type { PiqOptions } from "./options.js";
