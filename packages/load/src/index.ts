export { SourceError } from "#ir";
export { load } from "./files.js";
export type { LoadOptions, SetOptions } from "./options.js";
export type { LoadedModule, LoadedService, Schemas } from "./schemas.js";
export { loadDescriptorSet } from "./set.js";
