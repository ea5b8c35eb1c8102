import type { Field, Schema, Type } from "../../../core/model.js";
import { scalarInfo } from "../../../core/scalars.js";
import { withoutAliases } from "../../../core/types.js";
import { absentValue } from "../../../values/default.js";
import { Fault, within } from "../../../values/fault.js";
import { holdEntries } from "../../../values/maps.js";
import { UNKNOWN_FIELDS, sizeOfEntry, sizeOfType } from "../../../values/memory.js";
import { extensionStep, viaBinary } from "../../text/embedded.js";
import type { ReadRules } from "../mapping.js";
import { integerOf, scalarReader } from "../parse-scalar.js";
import { fieldReader, readerOf } from "../parse.js";
import { SKIPPED, type Read, type Reader } from "../reader.js";
import { protoKeys } from "./keys.js";
import { isNullValue, wellKnown } from "./known.js";
import { wellKnownReader } from "./parse-known.js";

export const protoReadRules: ReadRules = {
  cache: /*@__PURE__*/ new WeakMap(),
  keys: protoKeys,
  enumNames: (value) => [value.jsonName ?? value.name, value.name],
  looseEnums: true,
  bareElements: false,
  scalar: (info) => scalarReader(info, true),
  map: mapReader,
  special: (schema) => wellKnownReader(protoReadRules, schema),
  holdsNull,
  extension: readExtension,
};

function holdsNull(type: Type): boolean {
  const target = withoutAliases(type);
  return typeof target !== "string" && (isNullValue(target) || wellKnown(target)?.form === "Value");
}

function mapReader(field: Field): Read {
  const info = scalarInfo(field.key!);
  const readValue = readerOf(protoReadRules, field.type);
  const [keySize, valueSize] = [sizeOfType(field.key!), sizeOfType(field.type)];
  return (reader) => {
    if (!reader.openObject()) return absentValue(field);
    const map = new Map<unknown, unknown>();
    do {
      const name = reader.keyText();
      const { start } = reader;
      const key =
        info.kind === "string" ? name : info.kind === "bool" ? boolOf(reader, name) : integerOf(reader, info, name);
      reader.colon();
      const { size } = map;
      try {
        const value = readValue(reader);
        if (value === SKIPPED) continue;
        reader.limits.keep(sizeOfEntry(size) + keySize, key, start);
        map.set(key, reader.limits.keep(valueSize, value, start));
      } catch (error) {
        throw within(error, "", key);
      }
      if (map.size === size) throw reader.duplicate(name, start);
    } while (reader.nextMember());
    return holdEntries(field, map);
  };
}

function boolOf(reader: Reader, name: string): boolean {
  if (name !== "true" && name !== "false") throw reader.refused('"true" or "false"');
  return name === "true";
}

function readExtension(reader: Reader, schema: Schema, key: string): ((record: object) => object) | undefined {
  if (!key.startsWith("[") || !key.endsWith("]")) return undefined;
  const { start } = reader;
  const extension = reader.options.registry?.findExtension(key.slice(1, -1));
  if (extension?.extendee.typeName !== schema.typeName) {
    if (reader.ignoreUnknown) return undefined;
    throw new Fault(
      `the registry has no extension ${JSON.stringify(key.slice(0, 200))} of ${schema.typeName}`,
      start,
      "unknown_field",
    );
  }
  const { field } = extension;
  let value: unknown = SKIPPED;
  try {
    if ((field.mode !== "repeated" && holdsNull(field.type)) || !reader.takeNull()) {
      value = reader.limits.keep(UNKNOWN_FIELDS, fieldReader(protoReadRules, field)(reader), start);
    }
  } catch (error) {
    throw within(error, extensionStep(extension));
  }
  return (record) =>
    value === SKIPPED
      ? record
      : viaBinary(() => extension.set(record, value, { maxDepth: reader.limits.maxDepth }), start);
}
