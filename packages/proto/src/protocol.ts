import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import {
  CodeGeneratorRequestSchema,
  CodeGeneratorResponseSchema,
  CodeGeneratorResponse_Feature,
  Edition,
} from "@bufbuild/protobuf/wkt";
import type { Module, SourceError } from "../../ir/src/index.js";
import { dropGarbledComments, garbledDefault } from "./legacy-text.js";
import { modulesOf } from "./modules.js";

/** What protoc or buf asks of a plugin. */
export interface PluginRequest {
  readonly parameter: string;
  readonly modules: readonly Module[];
}

export type PluginResponse =
  { readonly files: readonly { readonly path: string; readonly content: string }[] } | { readonly error: string };

export function readRequest(bytes: Uint8Array, onWarning?: (warning: SourceError) => void): PluginRequest {
  const { parameter, protoFile, fileToGenerate } = fromBinary(CodeGeneratorRequestSchema, bytes);
  // Unless the request spells U+FFFD itself, each one stands for bytes that were not UTF-8.
  if (!Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes("\uFFFD")) {
    for (const file of protoFile) {
      const warn = fileToGenerate.includes(file.name) ? onWarning : undefined;
      // Only a warning: without the source, this cannot be told from bytes that were spelled with escapes.
      const fault = garbledDefault(file, file.name);
      if (fault !== undefined) warn?.(fault);
      dropGarbledComments(file, file.name, warn);
    }
  }
  const modules = modulesOf(protoFile);
  return { parameter, modules: fileToGenerate.map((name) => modules.get(name)!) };
}

export function writeResponse(response: PluginResponse): Uint8Array {
  const { PROTO3_OPTIONAL, SUPPORTS_EDITIONS } = CodeGeneratorResponse_Feature;
  const message = create(CodeGeneratorResponseSchema, {
    supportedFeatures: BigInt(PROTO3_OPTIONAL | SUPPORTS_EDITIONS),
    minimumEdition: Edition.EDITION_PROTO2,
    maximumEdition: Edition.EDITION_2024,
    ...("error" in response
      ? response
      : { file: response.files.map(({ path, content }) => ({ name: path, content })) }),
  });
  return toBinary(CodeGeneratorResponseSchema, message);
}
