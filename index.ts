export { generate, type GenerateOptions } from "./packages/schemas/src/generate.js";
export { SourceError } from "./packages/ir/src/source-error.js";
export type { GeneratedFile } from "./plugin/generate.js";
