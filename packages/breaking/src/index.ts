export { breakingChanges } from "./compare.js";
export { DIRECTIONS, describeFinding, type Direction, type Finding } from "./findings.js";
export { FORMATS, type Format } from "./formats.js";
