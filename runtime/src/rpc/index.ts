// What the generator and the command use of this folder. It is no public entry point.
export { RpcError, tooLarge } from "./error.js";
export { MAX_BODY_BYTES } from "./body.js";
export { MAX_MEMORY } from "./values.js";
export type { Interceptor } from "./interceptor.js";
