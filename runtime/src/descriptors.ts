export type { Described } from "./known/descriptors/carrier.js";
export { optionsOf } from "./known/descriptors/options.js";
export { descriptorSetOf } from "./known/descriptors/set.js";
