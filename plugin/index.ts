export { generateFiles, type GeneratedFile } from "./generate.js";
export { OPTION_SYNTAX, checkOptions, readOptions, type GivenOptions } from "./options.js";
