import { emptyMap } from "../../../core/empty.js";
import type { Draft, Field, RecordSchema } from "../../../core/model.js";
import { piqiJsonName } from "../../../core/names.js";
import { PIQI_ANY } from "../../../modules/piqi-any.js";
import { defaultOf, zeroOf } from "../../../values/default.js";
import { OPEN_ARRAY } from "../chars.js";
import type { ReadRules } from "../mapping.js";
import { scalarReader } from "../parse-scalar.js";
import { readElements, readerOf } from "../parse.js";
import type { Read } from "../reader.js";
import { readAny } from "./parse-any.js";

export const piqiReadRules: ReadRules = {
  cache: /*@__PURE__*/ new WeakMap(),
  keys: (field) => [piqiJsonName(field)],
  enumNames: (value) => [piqiJsonName(value)],
  looseEnums: false,
  bareElements: true,
  scalar: (info) => scalarReader(info, false),
  map: mapReader,
  special: (schema) =>
    schema.typeName === PIQI_ANY && schema.kind === "record"
      ? (reader) => readAny(piqiReadRules, schema, reader)
      : undefined,
  holdsNull: () => false,
};

/** A map is a repeated record. As in binary, a missing key or value is the default, and the last of a key counts. */
function mapReader(map: Field): Read {
  const key: Field = { name: "key", property: "key", number: 1, mode: "optional", type: map.key! };
  const { type } = map;
  const blank =
    typeof type !== "string" && type.kind === "record" && type.fields.every(({ mode }) => mode !== "required");
  const missing = blank ? defaultOf(type) : zeroOf(type);
  const mode = missing === undefined ? "required" : "optional";
  const value: Field = { name: "value", property: "value", number: 2, mode, type };
  const entry = { fields: [key, value], blank: () => ({ key: undefined, value: undefined }) };
  const readEntry = readerOf(piqiReadRules, { ...entry, kind: "record" } as unknown as RecordSchema);
  return (reader) => {
    // An entry is no level of its own.
    reader.depth--;
    const entries = (reader.peek() === OPEN_ARRAY ? readElements(reader, readEntry) : [readEntry(reader)]) as Draft[];
    reader.depth++;
    if (entries.length === 0) return emptyMap;
    const result = new Map<unknown, unknown>();
    // A default in a pattern lets `null` through, which an alias may convert to.
    for (const { key = zeroOf(map.key!), value = missing } of entries) result.set(key, value);
    return result;
  };
}
