// What the generator and the command use of this folder. It is no public entry point.
export type { Codec } from "./codec.js";
export { GenError, ParseError, reasonOf, show, type Place } from "./errors.js";
export { MAX_DEPTH, tooDeep } from "./limits.js";
export type {
  BaseScalar,
  Draft,
  EnumValue,
  Field,
  FieldTraits,
  Mode,
  PiqiHints,
  RecordSchema,
  Scalar,
  Schema,
  Type,
  TypeTraits,
} from "./model.js";
export { lowerCamel, piqiName, piqiNameIn, piqiTypeName } from "./names.js";
export { printable } from "./printable.js";
export { fitsScalar, scalarInfo } from "./scalars.js";
export { suggestion } from "./suggest.js";
export { LEN, SGROUP } from "./wire-types.js";
export { withoutAliases } from "./types.js";
