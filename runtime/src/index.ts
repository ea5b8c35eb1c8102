export type { Codec, EnumCodec, InitOf, UnknownEnum, ValueOf } from "./core/codec.js";
export { GenError, ParseError } from "./core/errors.js";
export type { Extension } from "./modules/extension.js";
export type { Format, TextFraming, TextStreamParser } from "./core/format.js";
export type { Method, Service } from "./core/service.js";
export { pb, type PbOptions } from "./binary/format.js";
export { PiqiAny } from "./modules/piqi-any.js";
export { createRegistry, type Registry } from "./modules/registry.js";
export type { PiqiOptions, TextOptions, Warning } from "./formats/text/options.js";
export { unit, type Unit } from "./core/unit.js";
export * from "./values/equals.js";
export * from "./formats/json/index.js";
export * from "./values/merge.js";
export * from "./formats/piq/index.js";
export * from "./formats/stream/index.js";
export * from "./formats/textproto/index.js";
export * from "./formats/xml/index.js";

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
} from "./core/model.js";
export { caseOf, finishRecord, getField, isAbsent, setField } from "./values/record.js";
export { fitsScalar, scalarInfo, toInteger, type ScalarInfo } from "./core/scalars.js";
export { decodeText } from "./formats/text/decode.js";
