export { generateFiles } from "./generate.js";
export type { GeneratedFile } from "./generated-file.js";
export { OPTION_SYNTAX, checkOptions, isToggle, readOptions, type GivenOptions } from "./options.js";
