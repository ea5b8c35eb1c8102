export { generate, type GenerateOptions } from "./packages/cli/src/generate.js";
export { SourceError } from "./packages/ir/src/source-error.js";
export type { GeneratedFile } from "./plugin/generate.js";
