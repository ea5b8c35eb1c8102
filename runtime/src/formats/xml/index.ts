export { xml } from "./format.js";
export type { XmlOptions } from "./options.js";
