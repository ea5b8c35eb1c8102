export { genStream } from "./gen.js";
export type { StreamOptions } from "./options.js";
export { parseStream } from "./parse.js";
export type { Source } from "./source.js";
