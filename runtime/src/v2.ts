// What generated code imports. Code that users generated long ago runs against this file, so nothing here may be
// removed or change its meaning: a primitive that must change goes into a v3.

// Modules.
export type { Codec, Draft, EnumCodec, InitOf, UnitCodec, UnknownEnum, UnknownFields } from "./core/codec.js";
export {
  service,
  type AnyMethod,
  type Method,
  type MethodKind,
  type MethodType,
  type Methods,
  type Service,
} from "./core/service.js";
export { unit, type Unit } from "./core/unit.js";
export { enumModule, enumSchema, enumeration } from "./modules/enumeration.js";
export { extension, type Extension } from "./modules/extension.js";
export { interpreted } from "./modules/interpreted.js";
export { nativeJson, type JsonArray, type JsonData, type JsonObject } from "./modules/native/json.js";
export { nativeTime, nativeWrapper } from "./modules/native/scalars.js";
export { PiqiAny } from "./modules/piqi-any.js";
export type { FieldSpec } from "./modules/spec.js";
export { specialised } from "./modules/specialised.js";
export { unitAlias, unitModule } from "./modules/unit-module.js";
export {
  entriesOf,
  makeUserType,
  mutableList,
  mutableMap,
  userTypeModule,
  withOptional,
  type ItemOf,
} from "./modules/user-types.js";

// Values and inits.
export { append, bigInt, bigZero, emptyBytes, emptyList, emptyMap, emptyObject, insert } from "./core/empty.js";
export { defaultOf, noDefault } from "./values/default.js";
export { refuse } from "./values/fault.js";
export {
  complete,
  completeCase,
  makeList,
  ownProperty,
  toMap,
  toObjectMap,
  withUnknown,
  type Inherited,
  type MapInit,
} from "./values/make.js";
export { insertProperty, keyOf } from "./values/maps.js";
export { toCase, valueOfCase } from "./values/record.js";
export { completeProperty, withProperty } from "./values/set.js";
export { isRecord } from "./values/shape.js";
export { expandShorthand } from "./values/shorthand.js";

// Reading binary.
export type { Reader } from "./core/wire.js";
export {
  toBool,
  toDouble,
  toFloat,
  toInt,
  toInt32,
  toInt64,
  toInt64Number,
  toInt64String,
  toSint32,
  toSint64,
  toSint64Number,
  toSint64String,
  toUint,
  toUint32,
  toUint64,
  toUint64Number,
  toUint64String,
} from "./binary/from-bits.js";
export { missingValue } from "./binary/missing-value.js";
export { readPackedEnum, toClosedEnum, toOpenEnum } from "./binary/read-enums.js";
export { readPacked, readPacked32, readPackedBools, readPackedFloats } from "./binary/read-packed.js";
export { readBytes, readString, readUncheckedString } from "./binary/read-strings.js";
export { readHead } from "./binary/platform.js";
export { readFixed, readVarint } from "./binary/read-head.js";
export {
  beginMessage,
  endEntry,
  endMessage,
  endOfValue,
  noteKey,
  readEnd,
  readGroup,
  requireValue,
} from "./binary/reader.js";
export { missingField } from "./binary/required.js";
export { keepField, readUnknownAt, skipField } from "./binary/unknown.js";
export { readWrappedScalar, writeWrappedScalar } from "./binary/wrapped-scalar.js";

// Writing binary.
export type { Writer } from "./core/wire.js";
export {
  writeFixed64,
  writeInt,
  writeInt64,
  writeSfixed64,
  writeSint64,
  writeUint,
  writeUint64,
} from "./binary/write-int64.js";
export {
  writeBool,
  writeDouble,
  writeEnum,
  writeEnumUnlessZero,
  writeFixed32,
  writeFloat,
  writeInt32,
  writeSfixed32,
  writeSint32,
  writeUint32,
} from "./binary/write-numbers.js";
export { writePacked64 } from "./binary/write-int64.js";
export { splitInt64Number, splitInt64String } from "./binary/split-int64.js";
export { writePacked32, writePackedBools, writePackedFloats } from "./binary/write-packed.js";
export { hasBytes, writeBytes, writeString, writeUncheckedString, writeUnknown } from "./binary/write-strings.js";
export {
  asList,
  beginList,
  beginRecord,
  bytesWritten,
  endWriting,
  mapSize,
  objectKeys,
  refuseJsonData,
  reject,
  writeGroup,
  writeLength,
} from "./binary/writer.js";
export type { FileDescriptor } from "./core/model.js";
