export { piqiAny } from "./built-in.js";
export { codecOf, extensionOf, propertyOf, runtimeTypeOf } from "./codec-of.js";
export { fileError, systemReason } from "./file-error.js";
export type {
  AliasType,
  Declared,
  Definition,
  EnumType,
  EnumValue,
  Extension,
  Field,
  Imported,
  ListType,
  Method,
  Module,
  Named,
  Oneof,
  UserConstant,
  UserField,
  UserLiteral,
  UserType,
  Position,
  RecordType,
  Service,
  Type,
  VariantType,
} from "./model.js";
export { isField, isMessage, isUnit, membersOf, reachable, resolve } from "./query.js";
export { SourceError } from "./source-error.js";
export { enumValueTraits, fieldTraits, typeTraits } from "./traits.js";
export { VERSION } from "./version.js";
