// What the generator and the command use of this folder. It is no public entry point.
export { escapeText } from "./chars.js";
export { xml } from "./format.js";
export { elementName } from "./members.js";
export { XmlStreamParser } from "./stream.js";
