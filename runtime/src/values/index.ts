// What the generator and the command use of this folder. It is no public entry point.
export { zeroOf } from "./default.js";
export { getField, setField, type Case } from "./record.js";
export { Fault, detailsOf, stepOf } from "./fault.js";
export { keyOf } from "./maps.js";
export { shorthandOf } from "./shorthand.js";
export { jsonHelperOf } from "./shape.js";
