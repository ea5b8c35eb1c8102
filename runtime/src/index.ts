export type { Codec, EnumCodec, InitOf, UnknownEnum, ValueOf } from "./codec.js";
export { GenError, ParseError } from "./errors.js";
export type { Extension } from "./extension.js";
export type { Format, TextFraming, TextStreamParser } from "./format.js";
export type { Method, Service } from "./service.js";
export { pb, type PbOptions } from "./pb/format.js";
export { PiqiAny } from "./piqi-any.js";
export { createRegistry, type Registry } from "./registry.js";
export type { PiqiOptions, TextOptions, Warning } from "./text/options.js";
export { unit, type Unit } from "./unit.js";
export * from "./equals.js";
export * from "./json/index.js";
export * from "./merge.js";
export * from "./piq/index.js";
export * from "./stream/index.js";
export * from "./textproto/index.js";
export * from "./xml/index.js";

// For those who write a format.
export type {
  AliasSchema,
  Conversion,
  Draft,
  EnumSchema,
  EnumValue,
  Field,
  ListSchema,
  Mode,
  RecordSchema,
  Scalar,
  Schema,
  Type,
  VariantSchema,
} from "./model.js";
export { caseOf, finishRecord, getField, isAbsent, setField } from "./record.js";
export { fitsScalar, scalarInfo, toInteger, type ScalarInfo } from "./scalars.js";
export { decodeText } from "./text/decode.js";
