export { Any, type Any$Init, type Any$Module } from "../known/google/protobuf/any_piqi.js";
export { anyIs, anyPack, anyUnpack } from "../known/any.js";
