export { SourceError } from "#ir";
export type { GeneratedFile } from "#plugin";
export { generate, type GenerateOptions } from "#schemas";
