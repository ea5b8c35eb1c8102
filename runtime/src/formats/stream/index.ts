// What the generator and the command use of this folder. It is no public entry point.
export { MAX_SIZE } from "./options.js";
