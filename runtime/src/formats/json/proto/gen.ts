import type { Field, Schema } from "../../../core/model.js";
import { scalarInfo, type ScalarInfo } from "../../../core/scalars.js";
import { isWellFormed } from "../../../core/unicode.js";
import { within } from "../../../values/fault.js";
import { entriesIn } from "../../../values/maps.js";
import { isAbsent } from "../../../values/record.js";
import { extensionStep, viaBinary } from "../../text/embedded.js";
import { unicodeText } from "../../text/escaped.js";
import { CLOSE_OBJECT, COLON, COMMA, OPEN_OBJECT, QUOTE } from "../chars.js";
import { scalarWriter, type NumberStyle } from "../gen-scalar.js";
import { fieldWriter, writerOf } from "../gen.js";
import type { WriteRules } from "../mapping.js";
import type { ProtoJsonOptions } from "../options.js";
import type { Write, Writer } from "../writer.js";
import { wellKnownWriter } from "./gen-known.js";
import { protoKey } from "./keys.js";

const NUMBERS: NumberStyle = {
  quote: "long",
  float: (value) => (value === 0 && Object.is(value, -0) ? "-0" : "" + value),
};

/** By the three options that change what is written, so that writers need not ask again for each value. */
const variants: (WriteRules | undefined)[] = [];

export function protoWriteRules({ writeDefaults, originalNames, enumsAsNumbers }: ProtoJsonOptions): WriteRules {
  const index = (writeDefaults ? 1 : 0) | (originalNames ? 2 : 0) | (enumsAsNumbers ? 4 : 0);
  return (variants[index] ??= makeRules(!!writeDefaults, !!originalNames, !!enumsAsNumbers));
}

function makeRules(writeDefaults: boolean, originalNames: boolean, enumsAsNumbers: boolean): WriteRules {
  const rules: WriteRules = {
    cache: new WeakMap(),
    key: (field, all) => protoKey(field, all, originalNames),
    enumValue: (value) => JSON.stringify(enumsAsNumbers ? value.number : (value.jsonName ?? value.name)),
    scalar: (info) => scalarWriter(info, NUMBERS),
    map: (field) => mapWriter(rules, field),
    special: (schema) => wellKnownWriter(rules, schema),
    absent: (field) => (writeDefaults && field.mode !== "optional" ? "value" : undefined),
    unknown: (writer, schema, record, begun) => writeExtensions(rules, writer, schema, record, begun),
  };
  return rules;
}

function mapWriter(rules: WriteRules, field: Field): Write {
  const keyInfo = scalarInfo(field.key!);
  const writeKey = scalarWriter(keyInfo, { ...NUMBERS, quote: "all" });
  const writeValue = writerOf(rules, field.type);
  const bool = field.key === "bool";
  return (held, writer) => {
    const map = entriesIn(field, held);
    let before = OPEN_OBJECT;
    for (const [key, value] of keyInfo.unchecked ? withUnicodeKeys(map, keyInfo, writer) : map) {
      writer.byte(before);
      before = COMMA;
      try {
        if (bool) writer.byte(QUOTE);
        writeKey(key, writer);
        if (bool) writer.byte(QUOTE);
        writer.byte(COLON);
        writeValue(value, writer);
      } catch (error) {
        throw within(error, "", key);
      }
    }
    if (before === OPEN_OBJECT) writer.byte(OPEN_OBJECT);
    writer.byte(CLOSE_OBJECT);
  };
}

/** Keys that differ only in bytes that are not UTF-8 become one, since no object may have a key twice. The last counts. */
function withUnicodeKeys(map: ReadonlyMap<unknown, unknown>, info: ScalarInfo, { options }: Writer): typeof map {
  for (const key of map.keys()) {
    if (typeof key === "string" && isWellFormed(key)) continue;
    return new Map(Array.from(map, ([name, value]) => [unicodeText(info, name, "JSON", options.onWarning), value]));
  }
  return map;
}

function writeExtensions(rules: WriteRules, writer: Writer, schema: Schema, record: object, begun: boolean): void {
  let comma = begun ? "," : "";
  for (const extension of writer.options.registry?.extensionsOf(schema.typeName) ?? []) {
    const { maxDepth } = writer.limits;
    const value = viaBinary(() => (extension.has(record) ? extension.get(record, { maxDepth }) : undefined));
    if (value === undefined || isAbsent(extension.field, value)) continue;
    writer.raw(`${comma}${JSON.stringify(`[${extension.typeName}]`)}:`);
    comma = ",";
    try {
      fieldWriter(rules, extension.field)(value, writer);
    } catch (error) {
      throw within(error, extensionStep(extension));
    }
  }
}
