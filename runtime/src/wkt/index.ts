export * from "./google/protobuf/any_piqi.js";
export * from "./google/protobuf/api_piqi.js";
export * from "./google/protobuf/compiler/plugin_piqi.js";
export * from "./google/protobuf/descriptor_piqi.js";
export * from "./google/protobuf/duration_piqi.js";
export * from "./google/protobuf/empty_piqi.js";
export * from "./google/protobuf/field_mask_piqi.js";
export * from "./google/protobuf/source_context_piqi.js";
export * from "./google/protobuf/struct_piqi.js";
export * from "./google/protobuf/timestamp_piqi.js";
export * from "./google/protobuf/type_piqi.js";
export * from "./google/protobuf/wrappers_piqi.js";

export { anyIs, anyPack, anyUnpack } from "./any.js";
export { applyFieldMask, fieldMask, updateByFieldMask, type UpdateOptions } from "./field-mask.js";
export { structFromJson, structToJson, valueFromJson, valueToJson } from "./struct.js";
export { durationFromMillis, durationToMillis, timestampFromDate, timestampNow, timestampToDate } from "./time.js";
