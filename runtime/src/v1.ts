// What code from the first release's generator imports. Nothing here may be removed or change its meaning.
export type { Codec, Draft, EnumCodec, InitOf, UnitCodec, UnknownEnum } from "./core/codec.js";
export { append, emptyBytes, emptyList, emptyMap, insert } from "./core/empty.js";
export { extension, type Extension } from "./modules/extension.js";
export { defaultOf, noDefault } from "./values/default.js";
export { enumModule, enumSchema, enumeration } from "./modules/enumeration.js";
export { interpreted } from "./modules/interpreted.js";
export {
  complete,
  completeCase,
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
  withOptional,
  type ItemOf,
} from "./modules/user-types.js";
export { refuse } from "./values/fault.js";
export { specialised } from "./modules/specialised.js";
export { unitAlias, unitModule } from "./modules/unit-module.js";
export { readWrappedScalar as readLone, writeWrappedScalar as writeLone } from "./binary/wrapped-scalar.js";
export { missingValue } from "./binary/missing-value.js";
export { readEnum } from "./binary/read-enums.js";
export { exactNumber } from "./binary/from-bits.js";
export {
  readBool,
  readBytes,
  readDouble,
  readFixed32,
  readFixed64,
  readFloat,
  readInt,
  readInt32,
  readInt64,
  readOpenEnum,
  readPacked,
  readPacked32,
  readPackedBools,
  readPackedEnum,
  readPackedFloats,
  readSfixed32,
  readSfixed64,
  readSint32,
  readSint64,
  readString,
  readUint,
  readUint32,
  readUint64,
} from "./binary/first-release.js";
export { readTag, readTag as readWideTag } from "./binary/read-head.js";
export {
  beginMessage as open,
  checkBounds as finish,
  endMessage as close,
  noteKey,
  readEnd,
  readGroup,
  requireValue as present,
} from "./binary/reader.js";
export type { Reader } from "./core/wire.js";
export { missingField as lacks } from "./binary/required.js";
export { keepUnknown, readUnknown, skip } from "./binary/unknown.js";
export { toBigInt } from "./binary/split-int64.js";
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
export { writePacked32, writePackedFloats } from "./binary/write-packed.js";
export { hasBytes, writeBytes, writeUncheckedString as writeString, writeUnknown } from "./binary/write-strings.js";
export {
  asList,
  beginList as enter,
  endWriting as leave,
  bytesWritten as mark,
  reject,
  mapSize as sizeOf,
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
