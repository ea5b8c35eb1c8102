// What the generator and the command use of this folder. It is no public entry point.
export { pb } from "./format.js";
export { fromBitsName, splitName, writerName } from "./primitive-names.js";
export { readTag, readVarint } from "./read-head.js";
export { createReader, readEnd } from "./reader.js";
export { itemTag, packedTag, packedWidth, tagOf, wireTypeOf } from "./tags.js";
export { skip } from "./unknown.js";
export { fromUtf8 } from "./utf8.js";
export { fieldsOf, lengthDelimited, valuesOfField, type WireField } from "./wire-fields.js";
