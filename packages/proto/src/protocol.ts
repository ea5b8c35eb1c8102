import { fromBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, CodeGeneratorResponse_Feature, Edition } from "@bufbuild/protobuf/wkt";
import type { Module, SourceError } from "#ir";
import { interpreted } from "#runtime/modules";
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

// The response is megabytes of text, which our own codec writes several times as fast as Protobuf-ES does. These are
// the parts of plugin.proto that it needs: the generated ones cannot serve, since the plugin has to generate them.
const File = interpreted({
  kind: "record",
  typeName: "google.protobuf.compiler.CodeGeneratorResponse.File",
  fields: () => [
    { name: "name", property: "path", number: 1, type: "string" },
    { name: "content", number: 15, type: "string" },
  ],
});
const Response = interpreted({
  kind: "record",
  typeName: "google.protobuf.compiler.CodeGeneratorResponse",
  fields: () => [
    { name: "error", number: 1, type: "string" },
    { name: "supported_features", property: "features", number: 2, type: "uint64" },
    { name: "minimum_edition", property: "minimum", number: 3, type: "int32" },
    { name: "maximum_edition", property: "maximum", number: 4, type: "int32" },
    { name: "file", property: "files", number: 15, type: File.schema, mode: "repeated" },
  ],
});

export function writeResponse(response: PluginResponse): Uint8Array {
  const { PROTO3_OPTIONAL, SUPPORTS_EDITIONS } = CodeGeneratorResponse_Feature;
  return Response.gen({
    features: BigInt(PROTO3_OPTIONAL | SUPPORTS_EDITIONS),
    minimum: Edition.EDITION_PROTO2,
    maximum: Edition.EDITION_2024,
    ...("error" in response ? { error: response.error.toWellFormed(), files: [] } : response),
  });
}
