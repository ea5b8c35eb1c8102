// What the generator and the command use of this folder. It is no public entry point.
export { piq } from "./format.js";
export { writeValue } from "./gen.js";
export { argumentNodes, getopt, type GetoptOptions } from "./getopt.js";
export { readValue } from "./parse.js";
export { normalizeWord, reformatPiq } from "./pp.js";
export { printLine } from "./print-line.js";
export { printItem, printNode, printNodes } from "./print.js";
export { PiqSplitter, readItem, resolveTyped, type Item } from "./stream.js";
export { parseNodes } from "./syntax.js";
export {
  endsInName,
  hasLabel,
  list,
  literal,
  named,
  quoted,
  typed,
  type Comment,
  type Labelled,
  type List,
  type Name,
  type Node,
} from "./tree.js";
