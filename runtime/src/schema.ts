export type { InitOf, ValueOf } from "./core/codec.js";
export { alias, enumeration, list, record, variant } from "./modules/hand-written/define.js";
export type { AliasModule, ListModule, RecordModule, VariantModule } from "./modules/hand-written/infer.js";
export { flag, implicit, map, oneof, option, optional, repeated, required } from "./modules/hand-written/members.js";
export type { FieldOptions, Member, Oneof, TypeRef } from "./modules/hand-written/model.js";
