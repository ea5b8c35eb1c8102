export { generateFiles } from "./generate.js";
export type { GeneratedFile } from "./generated-file.js";
export { isOutputName, readHeader, type Origin } from "./header.js";
export { OPTION_SYNTAX, checkOptions, isToggle, readOptions, type GivenOptions } from "./options.js";
