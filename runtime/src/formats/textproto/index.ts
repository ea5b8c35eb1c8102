export { textproto } from "./format.js";
export type { TextprotoOptions } from "./options.js";
