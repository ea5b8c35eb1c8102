export * from "./built-in.js";
export * from "./codec-of.js";
export type * from "./model.js";
export * from "./query.js";
export * from "./source-error.js";
export * from "./traits.js";
export * from "./version.js";

// Rules about data that templates and exporters share with the runtime.
export { defaultOf, zeroOf } from "../../../runtime/src/values/default.js";
export * from "../../../runtime/src/core/names.js";
export * from "../../../runtime/src/binary/tags.js";
export { scalarInfo, type ScalarInfo } from "../../../runtime/src/core/scalars.js";
export { suggestion } from "../../../runtime/src/core/suggest.js";
export { piqiFloat } from "../../../runtime/src/formats/text/piqi-float.js";
export { MAX_DEPTH } from "../../../runtime/src/core/limits.js";
export { PIQI_ANY } from "../../../runtime/src/modules/piqi-any.js";
export { escapeText as escapeXml, isName as isXmlName } from "../../../runtime/src/formats/xml/chars.js";
export { elementName as xmlElementName } from "../../../runtime/src/formats/xml/members.js";
export { writeValue } from "../../../runtime/src/formats/piq/gen.js";
export { normalizeWord } from "../../../runtime/src/formats/piq/pp.js";
export { printNodes } from "../../../runtime/src/formats/piq/print.js";
export * as piqTree from "../../../runtime/src/formats/piq/tree.js";
