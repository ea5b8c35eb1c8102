// What generated code imports. Code that users generated long ago runs against this file, so nothing here may be
// removed or change its meaning: a primitive that must change goes into a v2.
export type { Codec, EnumCodec, InitOf, UnitCodec, UnknownEnum } from "./codec.js";
export { append, emptyBytes, emptyList, emptyMap, insert } from "./empty.js";
export { extension, type Extension } from "./extension.js";
export { defaultOf, noDefault } from "./module/default.js";
export { enumModule, enumSchema, enumeration } from "./module/enumeration.js";
export { interpreted } from "./module/interpreted.js";
export { complete, completeCase, own, toMap, withUnknown, type Inherited, type MapInit } from "./module/make.js";
export * from "./module/own.js";
export { specialised } from "./module/specialised.js";
export { unitAlias, unitModule } from "./module/unit-module.js";
export { readLone, writeLone } from "./pb/lone.js";
export { missingValue } from "./pb/missing-value.js";
export * from "./pb/read-enums.js";
export * from "./pb/read-numbers.js";
export { readPacked, readPacked32, readPackedBools, readPackedFloats } from "./pb/read-packed.js";
export * from "./pb/read-strings.js";
export {
  close,
  finish,
  noteKey,
  open,
  present,
  readEnd,
  readGroup,
  readTag,
  readWideTag,
  type Reader,
} from "./pb/reader.js";
export { lacks } from "./pb/required.js";
export { keepUnknown, readUnknown, skip } from "./pb/unknown.js";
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
} from "./pb/write-numbers.js";
export * from "./pb/write-packed.js";
export * from "./pb/write-strings.js";
export { enter, leave, asList, mark, reject, sizeOf, writeGroup, writeLength, type Writer } from "./pb/writer.js";
export { PiqiAny } from "./piqi-any.js";
export * from "./service.js";
export { unit, type Unit } from "./unit.js";

/** A record while its reader fills it. */
export type Draft<T> = { -readonly [Property in keyof T]: T[Property] };
