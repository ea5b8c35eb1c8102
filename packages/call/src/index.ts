export { functionHelp } from "./help.js";
export { printModules, printOutcome } from "./print.js";
export { callFunction, withRemote, type Remote } from "./remote.js";
export { splitFunction } from "./target.js";
