export * from "../known/google/protobuf/any_piqi.js";
export * from "../known/google/protobuf/api_piqi.js";
export * from "../known/google/protobuf/compiler/plugin_piqi.js";
export * from "../known/google/protobuf/descriptor_piqi.js";
export * from "../known/google/protobuf/duration_piqi.js";
export * from "../known/google/protobuf/empty_piqi.js";
export * from "../known/google/protobuf/field_mask_piqi.js";
export * from "../known/google/protobuf/source_context_piqi.js";
export * from "../known/google/protobuf/struct_piqi.js";
export * from "../known/google/protobuf/timestamp_piqi.js";
export * from "../known/google/protobuf/type_piqi.js";
export * from "../known/google/protobuf/wrappers_piqi.js";

export { anyIs, anyPack, anyUnpack } from "../known/any.js";
export { applyFieldMask, fieldMask, updateByFieldMask, type UpdateOptions } from "../known/field-mask.js";
export { structFromJson, structToJson, valueFromJson, valueToJson } from "../known/struct.js";
export {
  durationFromMillis,
  durationToMillis,
  timestampFromDate,
  timestampNow,
  timestampToDate,
} from "../known/time.js";
