export type { Codec, EnumCodec, InitOf, UnknownEnum, ValueOf } from "./core/codec.js";
export { GenError, ParseError, type DataErrorCode } from "./core/errors.js";
export type { Extension } from "./modules/extension.js";
export type { Format, TextFraming, TextStreamParser } from "./core/format.js";
export type { Method, Service } from "./core/service.js";
export { pb } from "./binary/format.js";
export type { PbOptions } from "./binary/options.js";
export { PiqiAny } from "./modules/piqi-any.js";
export { createRegistry, type Registry } from "./modules/registry.js";
export type { PiqiOptions, TextOptions, Warning } from "./formats/text/options.js";
export { unit, type Unit } from "./core/unit.js";
export { equals } from "./modules/equals.js";
export type { JsonFormat } from "./formats/json/format.js";
export { json } from "./formats/json/json.js";
export type { JsonOptions } from "./formats/json/options.js";
export { piqiJson } from "./formats/json/piqi-json.js";
export type { PiqiJsonOptions } from "./formats/json/options.js";
export { fromJsonValue, toJsonValue, type JsonValue } from "./formats/json/plain.js";
export { protoJson } from "./formats/json/proto-json.js";
export type { ProtoJsonOptions } from "./formats/json/options.js";
export {
  standardSchema,
  type StandardIssue,
  type StandardSchema,
  type StandardSchemaOptions,
} from "./formats/json/standard-schema.js";
export { merge } from "./values/merge.js";
export { piq } from "./formats/piq/format.js";
export { getopt, type GetoptOptions } from "./formats/piq/getopt.js";
export type { PiqOptions } from "./formats/piq/options.js";
export { genStream } from "./formats/stream/gen.js";
export type { StreamOptions } from "./formats/stream/options.js";
export { parseStream } from "./formats/stream/parse.js";
export type { Source } from "./formats/stream/source.js";
export { textproto } from "./formats/textproto/format.js";
export type { TextprotoOptions } from "./formats/textproto/options.js";
export { xml } from "./formats/xml/format.js";
export type { XmlOptions } from "./formats/xml/options.js";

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
