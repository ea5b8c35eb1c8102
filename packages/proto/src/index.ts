export { compileProto, type CompileOptions } from "./compile.js";
export { WELL_KNOWN_FILES, modulesOf } from "./modules.js";
export { protocPath } from "./protoc.js";
export { readRequest } from "./protocol.js";
export { createEcmaScriptPlugin, type EcmaScriptPluginOptions } from "./protoplugin.js";
