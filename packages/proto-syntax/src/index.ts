export { ParseError } from "../../../runtime/src/core/errors.js";
export { format } from "./format.js";
export { parse, type ParseOptions } from "./parse.js";
export type * from "./tree.js";
export { visit, type Visit, type Visitor } from "./visit.js";
