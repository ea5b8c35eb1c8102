import { parseProtoJson, protoJson } from "#runtime/formats/json";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { unknownFieldWarner } from "../unknown.js";
import { jsonReader, reader as piqiJsonReader } from "./json.js";

export function reader({ type, sink, registry, maxDepth }: ReadContext): Reader {
  const options = { registry, maxDepth };
  return jsonReader(type, "proto", (source) => sink.value(type!, parseProtoJson(type!, source, options), true));
}

/** Takes a value that begins with `piqi_type` for Piqi's JSON, and any other for ProtoJSON. */
export function eitherReader(context: ReadContext): Reader {
  const options = { registry: context.registry, maxDepth: context.maxDepth };
  return piqiJsonReader(context, (schema, source) => parseProtoJson(schema, source, options));
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const { registry, maxDepth, onWarning, addDefaults } = context;
  const options = { registry, maxDepth, onWarning, pretty: true, writeDefaults: addDefaults };
  const warn = unknownFieldWarner("ProtoJSON", context);
  return { value: (schema, value) => out.text(`${protoJson.gen(schema, warn(schema, value), options)}\n`) };
}
