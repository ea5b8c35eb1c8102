export { piqiAny } from "./built-in.js";
export { Codecs, codecOf, extensionOf, propertyOf, runtimeTypeOf } from "./codec-of.js";
export { fileError, systemReason } from "./file-error.js";
export { findNamed, unknownName } from "./find.js";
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
  Reserved,
  Service,
  Type,
  VariantType,
} from "./model.js";
export {
  holdsUserTypes,
  importsOf,
  isField,
  isMessage,
  isUnit,
  membersOf,
  reachable,
  resolve,
  withImports,
} from "./query.js";
export { Representation, VALUE_OPTIONS, nativeFormOf, type Member, type ValueOptions } from "./representation.js";
export { camelCase, claim, pascalCase } from "./spelling.js";
export { SourceError } from "./source-error.js";
export { enumValueTraits, fieldTraits, typeTraits } from "./traits.js";
export { VERSION } from "./version.js";
