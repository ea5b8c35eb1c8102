export { compactDescriptor } from "./compact.js";
export { WELL_KNOWN_FILES } from "./file.js";
export { modulesOf, modulesOfSet } from "./set.js";
