export type { InitOf, ValueOf } from "../codec.js";
export { alias, enumeration, list, record, variant } from "./define.js";
export type { AliasModule, ListModule, RecordModule, VariantModule } from "./infer.js";
export { flag, implicit, map, oneof, option, optional, repeated, required } from "./members.js";
export type { FieldOptions, Member, Oneof, TypeRef } from "./members.js";
