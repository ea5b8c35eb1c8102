export { toProto, type ToProtoOptions } from "./file.js";
