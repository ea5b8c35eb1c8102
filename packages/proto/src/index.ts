export { compileProto, protocPath, type CompileOptions } from "./compile.js";
export { WELL_KNOWN_FILES } from "./modules.js";
export { readRequest, writeResponse, type PluginRequest, type PluginResponse } from "./protocol.js";
