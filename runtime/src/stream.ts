// A part of index.ts, for bundlers that keep all that an import reaches.
export { genStream } from "./formats/stream/gen.js";
export type { StreamOptions } from "./formats/stream/options.js";
export { parseStream } from "./formats/stream/parse.js";
export type { Source } from "./formats/stream/source.js";
