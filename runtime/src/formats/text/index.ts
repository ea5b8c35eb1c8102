// What the generator and the command use of this folder. It is no public entry point.
export { ChunkDecoder, decodeText, encodingOf, notValid } from "./decode.js";
export { embedded } from "./embedded.js";
export { generating, parsing } from "./boundary.js";
export type { Warning } from "./options.js";
export { piqiFloat } from "./piqi-float.js";
export { locator, positionAt, type Position } from "./position.js";
export { toBase64 } from "./base64.js";
export { CR_LINE_ENDS, swallowsLines } from "./line-ends.js";
