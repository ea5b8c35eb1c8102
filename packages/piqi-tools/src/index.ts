export { CC_FORMATS, writeSelfSpec } from "./cc.js";
export { COMPILE_INPUTS, COMPILE_OUTPUTS, compile, loadCompiled, makeRule } from "./compile.js";
export { defaultSelfSpec, readSelfSpec, type SelfSpec } from "./self-spec.js";
export { createServer } from "./server.js";
