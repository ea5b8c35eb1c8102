export { generate, type GenerateOptions } from "./generate.js";
export { loadSchemas } from "./load.js";
