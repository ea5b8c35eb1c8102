export { startConversion, type Conversion, type ConversionOptions } from "./conversion.js";
export type { ReadOptions, WriteContext, WriteOptions } from "./entries.js";
export { OUTPUT_FORMATS, formatNamed } from "./formats.js";
export { conversionSchemaOf } from "./conversion-schema.js";
export { openWriter, writeValue } from "./write.js";
export { OutputBuffer } from "./output-buffer.js";
export { Types } from "./types.js";
export { Pipeline } from "./pipeline.js";
