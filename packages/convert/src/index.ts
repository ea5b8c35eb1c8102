export { startConversion, type Conversion, type ConversionOptions } from "./conversion.js";
export type { ReadOptions, WriteOptions } from "./entries.js";
export { OUTPUT_FORMATS } from "./formats.js";
export { schemaOf } from "./conversion-schema.js";
export { writeValue } from "./write.js";
