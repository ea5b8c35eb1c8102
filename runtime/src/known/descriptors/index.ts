// What the generator and the command use of this folder. It is no public entry point.
export { descriptorSetOf } from "./set.js";
export { fileOf, wellKnownDescriptor } from "./file.js";
