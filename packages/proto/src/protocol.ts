import { fromBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, type CodeGeneratorRequest } from "@bufbuild/protobuf/wkt";
import type { SourceError } from "#ir";
import { dropGarbledComments, garbledDefault } from "./legacy-text.js";

/** What protoc or buf asks of a plugin, without the comments that are not UTF-8. */
export function readRequest(bytes: Uint8Array, onWarning?: (warning: SourceError) => void): CodeGeneratorRequest {
  const request = fromBinary(CodeGeneratorRequestSchema, bytes);
  // The second copy of each file only adds options of source retention, which have no effect on generated code.
  request.sourceFileDescriptors = [];
  // Unless the request spells U+FFFD itself, each one stands for bytes that were not UTF-8.
  if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes("\uFFFD")) return request;
  for (const file of request.protoFile) {
    const warn = request.fileToGenerate.includes(file.name) ? onWarning : undefined;
    // Only a warning: without the source, this cannot be told from bytes that were spelled with escapes.
    const fault = garbledDefault(file, file.name);
    if (fault !== undefined) warn?.(fault);
    dropGarbledComments(file, file.name, warn);
  }
  return request;
}
