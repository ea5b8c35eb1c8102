export { WELL_KNOWN_FILES } from "#descriptor";
export { compileProto, type CompileOptions } from "./compile.js";
export { protocPath } from "./protoc.js";
export { readRequest } from "./protocol.js";
export { modulesWithSource } from "./source.js";
export { createEcmaScriptPlugin, type EcmaScriptPluginOptions } from "./protoplugin.js";
