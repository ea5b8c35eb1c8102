import { SourceError } from "#ir";
import type { Schema } from "#runtime/core";
import {
  JsonArraySplitter,
  JsonSplitter,
  parsePiqiJson,
  peekPiqiType,
  piqiJson,
  readsArray,
  reformatJson,
  type JsonText,
} from "#runtime/formats/json";
import { positionAt } from "#runtime/formats/text";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { piqAnyEncoder } from "../piq-any.js";
import { textReader } from "./readers.js";

/** Reads JSON values one after another. An array stands for its elements, unless it may be a value of `type`. */
export function jsonReader(
  type: Schema | undefined,
  mapping: "piqi" | "proto",
  take: (source: JsonText) => void,
): Reader {
  let current: JsonText = { text: "" };
  return textReader(
    type !== undefined && readsArray(type, mapping) ? new JsonSplitter() : new JsonArraySplitter(),
    (source) => take((current = source)),
    () => positionAt(current.text, Math.max(0, current.text.search(/\S/)), current.origin),
  );
}

/** `parseUntyped` reads the values that have no `piqi_type`, if they are in another mapping. */
export function reader(context: ReadContext, parseUntyped?: (schema: Schema, source: JsonText) => unknown): Reader {
  const { types, type, sink, registry, maxDepth, onWarning } = context;
  const options = { registry, maxDepth, onWarning, ignoreUnknown: !context.strict };
  const encodeAnys = piqAnyEncoder(context);
  return jsonReader(type, parseUntyped ? "proto" : "piqi", (source) => {
    const name = peekPiqiType(source);
    const schema = name === undefined ? type : types.require(name);
    if (schema === undefined) {
      // What is no JSON at all, such as a comment, is named as that.
      reformatJson(source.text, "compact", source.origin);
      throw new SourceError('the type of this value is unknown; begin it with "piqi_type", or give --type');
    }
    const parse = name === undefined ? parseUntyped : undefined;
    sink.value(
      schema,
      parse ? parse(schema, source) : encodeAnys(schema, parsePiqiJson(schema, source, options)),
      true,
    );
  });
}

export async function writer(context: WriteContext, out: OutputBuffer): Promise<Writer> {
  const {
    registry,
    maxDepth,
    onWarning,
    genExtendedPiqiAny: extendedAny,
    jsonOmitMissingFields: omitMissing,
  } = context;
  const anyToPiq = extendedAny ? (await import("./piq.js")).anyToPiq(context) : undefined;
  const options = { registry, maxDepth, onWarning, extendedAny, anyToPiq, omitMissing };
  const fixed = { ...options, pretty: true, piqiType: true, writeDefaults: true };
  return { value: (schema, value) => out.text(`${piqiJson.gen(schema, value, fixed)}\n\n`) };
}
