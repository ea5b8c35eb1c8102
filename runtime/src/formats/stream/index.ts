// What the generator and the command use of this folder. It is no public entry point.
export { DelimitedParser } from "./delimited.js";
export { MAX_SIZE } from "./options.js";
