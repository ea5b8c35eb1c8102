// What generated code imports. Code that users generated long ago runs against this file, so nothing here may be
// removed or change its meaning: a primitive that must change goes into a v2.
export type { Codec, EnumCodec, InitOf, UnitCodec, UnknownEnum } from "./core/codec.js";
export { append, emptyBytes, emptyList, emptyMap, insert } from "./core/empty.js";
export { extension, type Extension } from "./modules/extension.js";
export { defaultOf, noDefault } from "./values/default.js";
export { enumModule, enumSchema, enumeration } from "./modules/enumeration.js";
export { interpreted } from "./modules/interpreted.js";
export {
  complete,
  completeCase,
  makeList,
  ownProperty as own,
  toMap,
  withUnknown,
  type Inherited,
  type MapInit,
} from "./values/make.js";
export {
  entriesOf,
  makeUserType as makeOwn,
  mutableList as ownList,
  mutableMap as ownMap,
  userTypeModule as ownModule,
  refuse,
  withOptional,
  type ItemOf,
} from "./modules/user-types.js";
export { completeProperty } from "./values/set.js";
export { isRecord } from "./values/shape.js";
export { expandShorthand } from "./values/shorthand.js";
export { specialised } from "./modules/specialised.js";
export { unitAlias, unitModule } from "./modules/unit-module.js";
export { readWrappedScalar as readLone, writeWrappedScalar as writeLone } from "./binary/wrapped-scalar.js";
export { missingValue } from "./binary/missing-value.js";
export { readEnum, readOpenEnum, readPackedEnum } from "./binary/read-enums.js";
export {
  exactNumber,
  readBool,
  readDouble,
  readFixed32,
  readFixed64,
  readFloat,
  readInt,
  readInt32,
  readInt64,
  readSfixed32,
  readSfixed64,
  readSint32,
  readSint64,
  readUint,
  readUint32,
  readUint64,
} from "./binary/read-numbers.js";
export { readPacked, readPacked32, readPackedBools, readPackedFloats } from "./binary/read-packed.js";
export { readBytes, readString, readUtf8 } from "./binary/read-strings.js";
export {
  beginMessage as open,
  checkBounds as finish,
  endMessage as close,
  noteKey,
  readEnd,
  readGroup,
  readTag,
  readWideTag,
  requireValue as present,
} from "./binary/reader.js";
export type { Reader } from "./core/wire.js";
export { missingField as lacks } from "./binary/required.js";
export { keepUnknown, readUnknown, skip } from "./binary/unknown.js";
export {
  toBigInt,
  writeBool,
  writeDouble,
  writeEnum,
  writeEnumUnlessZero,
  writeFixed32,
  writeFixed64,
  writeFloat,
  writeInt,
  writeInt32,
  writeInt64,
  writeSfixed32,
  writeSfixed64,
  writeSint32,
  writeSint64,
  writeUint,
  writeUint32,
  writeUint64,
} from "./binary/write-numbers.js";
export { writePacked32, writePackedFloats } from "./binary/write-packed.js";
export { hasBytes, writeBytes, writeString, writeUnknown, writeUtf8 } from "./binary/write-strings.js";
export {
  asList,
  beginRecord,
  refuseJsonData,
  beginWriting as enter,
  endWriting as leave,
  mark,
  reject,
  sizeOf,
  writeGroup,
  writeLength,
} from "./binary/writer.js";
export type { Writer } from "./core/wire.js";
export { PiqiAny } from "./modules/piqi-any.js";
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

/** A record while its reader fills it. */
export type Draft<T> = { -readonly [Property in keyof T]: T[Property] };
