// The binary format, and what every format shares: a part of index.ts, for bundlers that keep all that an import reaches.
export type { Codec, EnumCodec, InitOf, UnknownEnum, ValueOf } from "./core/codec.js";
export { GenError, ParseError, type DataErrorCode } from "./core/errors.js";
export type { Extension } from "./modules/extension.js";
export type { Format, TextFraming, TextStreamParser } from "./core/format.js";
export type { Method, Service } from "./core/service.js";
export { pb } from "./binary/format.js";
export type { PbOptions } from "./binary/options.js";
export { PiqiAny } from "./modules/piqi-any.js";
export { createRegistry, type Registry } from "./modules/registry.js";
export { unit, type Unit } from "./core/unit.js";
export { equals } from "./modules/equals.js";
export { merge } from "./values/merge.js";
