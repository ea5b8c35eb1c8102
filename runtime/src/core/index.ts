// What the generator and the command use of this folder. It is no public entry point.
export { compareBytes, concatBytes } from "./bytes.js";
export type { Codec } from "./codec.js";
export { GenError, ParseError, mismatch, reasonOf, show, type Place } from "./errors.js";
export { MAX_DEPTH, tooDeep } from "./limits.js";
export type {
  BaseScalar,
  Draft,
  EnumValue,
  Field,
  FieldTraits,
  FileDescriptor,
  Mode,
  PiqiHints,
  RecordSchema,
  Scalar,
  Schema,
  Type,
  TypeTraits,
} from "./model.js";
export { lowerCamel, piqiJsonName, piqiName, piqiNameIn, piqiTypeName, protoJsonName } from "./names.js";
export { printable, printableLine } from "./printable.js";
export { memoize } from "./memoize.js";
export { describeScalar, fitsScalar, isBytes, scalarInfo, toInteger, type ScalarInfo } from "./scalars.js";
export { service, type Method, type Service } from "./service.js";
export { toWellFormed } from "./unicode.js";
export { unit } from "./unit.js";
export { suggestion } from "./suggest.js";
export { LEN, SGROUP } from "./wire-types.js";
export { withoutAliases } from "./types.js";
