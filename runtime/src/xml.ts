// A part of index.ts, for bundlers that keep all that an import reaches.
export { xml } from "./formats/xml/format.js";
export type { XmlOptions } from "./formats/xml/options.js";
