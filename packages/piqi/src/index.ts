export type { ExpandOptions } from "./embed.js";
export { PiqiLoader, type LoaderOptions } from "./loader.js";
export { BUILTINS, builtinDefinition } from "./builtins.js";
export { ownSelfSpec } from "./own-self-spec.js";
export { withoutExtension } from "./names.js";
