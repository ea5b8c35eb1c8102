import type { Schema } from "../../core/model.js";
import { generatingValue } from "../text/boundary.js";
import { jsonFormat, type JsonFormat } from "./format.js";
import { writerOf } from "./gen.js";
import { layOut } from "./layout.js";
import type { ProtoJsonOptions } from "./options.js";
import { neededReader } from "./parse.js";
import { protoWriteRules } from "./proto/gen.js";
import { protoReadRules } from "./proto/parse.js";
import { Reader, type JsonText } from "./reader.js";
import { Writer } from "./writer.js";

export function genProtoJson(schema: Schema, value: unknown, options: ProtoJsonOptions = {}, plain = false): string {
  return generatingValue(schema, value, options, () => {
    const text = new Writer(options, plain).collect(writerOf(protoWriteRules(options), schema), value);
    return options.pretty ? layOut(text, "indent") : text;
  });
}

export function parseProtoJson(schema: Schema, source: JsonText, options: ProtoJsonOptions = {}): unknown {
  return new Reader(source, options, false).root(schema, neededReader(protoReadRules, schema));
}

/** Protobuf's canonical JSON mapping. */
export const protoJson: JsonFormat<ProtoJsonOptions> = /*@__PURE__*/ jsonFormat("protoJson", {
  gen: genProtoJson,
  parse: parseProtoJson,
});
