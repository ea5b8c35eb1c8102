// What the generator and the command use of this folder. It is no public entry point.
export { enumeration } from "./enumeration.js";
export { extension, type Extension } from "./extension.js";
export { interpreted } from "./interpreted.js";
export { nativeJson } from "./native/json.js";
export { nativeTime, nativeWrapper } from "./native/scalars.js";
export { unitAlias } from "./unit-module.js";
export { PIQI_ANY, PiqiAny } from "./piqi-any.js";
export { createRegistry, type Registry } from "./registry.js";
export type { FieldSpec } from "./spec.js";
