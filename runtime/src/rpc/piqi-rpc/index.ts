// What the generator and the command use of this folder. It is no public entry point.
export { createClient, getSpecification, type ClientOptions } from "./client.js";
export { createPipeHandler } from "./pipe-handler.js";
export { openPipe, type Pipe } from "./pipe.js";
