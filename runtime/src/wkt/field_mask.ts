export { FieldMask, type FieldMask$Init, type FieldMask$Module } from "../known/google/protobuf/field_mask_piqi.js";
export { applyFieldMask, fieldMask, updateByFieldMask, type UpdateOptions } from "../known/field-mask.js";
