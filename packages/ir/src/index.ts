export * from "./built-in.js";
export * from "./codec-of.js";
export type * from "./model.js";
export * from "./query.js";
export * from "./source-error.js";
export * from "./traits.js";
export * from "./version.js";

// Rules about data that templates and exporters share with the runtime.
export { defaultOf, zeroOf } from "../../../runtime/src/module/default.js";
export * from "../../../runtime/src/names.js";
export * from "../../../runtime/src/pb/tags.js";
export { scalarInfo, type ScalarInfo } from "../../../runtime/src/scalars.js";
export { suggestion } from "../../../runtime/src/text/suggest.js";
export { piqiFloat } from "../../../runtime/src/text/piqi-float.js";
export { MAX_DEPTH } from "../../../runtime/src/limits.js";
export { PIQI_ANY } from "../../../runtime/src/piqi-any.js";
export { escapeText as escapeXml, isName as isXmlName } from "../../../runtime/src/xml/chars.js";
export { elementName as xmlElementName } from "../../../runtime/src/xml/members.js";
export { writeValue } from "../../../runtime/src/piq/gen.js";
export { normalizeWord } from "../../../runtime/src/piq/pp.js";
export { printNodes } from "../../../runtime/src/piq/print.js";
export * as piqTree from "../../../runtime/src/piq/tree.js";
