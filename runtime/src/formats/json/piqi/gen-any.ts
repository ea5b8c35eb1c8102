import { PIQI_ANY, PiqiAny } from "../../../modules/piqi-any.js";
import { checkedAny, embedded, unpack } from "../../text/embedded.js";
import { writeBytes, writeString } from "../gen-scalar.js";
import { writerOf } from "../gen.js";
import { reformatJson } from "../layout.js";
import type { WriteRules } from "../mapping.js";
import type { PiqiJsonOptions } from "../options.js";
import type { Write, Writer } from "../writer.js";
import { PIQI_TYPE } from "./type-key.js";

/** Writes a `piqi-any` as the JSON that it holds, or in its extended form. */
export function writeAny(rules: WriteRules, value: unknown, writer: Writer): void {
  const any = checkedAny(value);
  const { extendedAny, omitMissing = true, anyToPiq, onWarning }: PiqiJsonOptions = writer.options;
  writer.limits.enter();
  const writeJson = contentWriter(rules, any, writer);
  const piq = extendedAny ? (any.piq ?? anyToPiq?.(any)) : undefined;
  if (writeJson === undefined && piq === undefined && !(extendedAny && any.protobuf !== undefined)) {
    const what = any.type === undefined ? "this untyped piqi-any value" : `a piqi-any of the unknown type ${any.type}`;
    onWarning?.({ reason: `JSON cannot hold ${what}; it is left empty` });
  }
  if (extendedAny) {
    const members: [string, unknown, Write | undefined][] = [
      ["type", any.type, writeString],
      ["protobuf", any.protobuf, writeBytes],
      ["json", writeJson, writeJson],
      ["piq", piq, writeString],
    ];
    writer.ascii(`{"${PIQI_TYPE}":"${PIQI_ANY}"`);
    for (const [key, member, write] of members) {
      if (member === undefined && omitMissing) continue;
      writer.ascii(`,"${key}":`);
      if (member === undefined) writer.ascii("null");
      else write!(member, writer);
    }
    writer.ascii("}");
  } else if (writeJson === undefined) writer.ascii("null");
  else writeJson();
  writer.limits.leave();
}

/** What writes the value as JSON, if it is JSON or has a type that the registry knows. */
function contentWriter(rules: WriteRules, { json, type, protobuf }: PiqiAny, writer: Writer): (() => void) | undefined {
  if (json !== undefined) {
    const levels = writer.limits.maxDepth - writer.limits.depth + 1;
    return () => writer.raw(embedded("holds no valid JSON", () => reformatJson(json, "compact", undefined, levels)));
  }
  if (type === undefined || protobuf === undefined) return undefined;
  const schema = writer.options.registry?.findType(type);
  return schema && (() => writerOf(rules, schema)(unpack(schema, protobuf, writer.limits), writer));
}
