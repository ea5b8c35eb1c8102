import type { Field } from "../../../core/model.js";
import { piqiJsonName } from "../../../core/names.js";
import { PIQI_ANY } from "../../../modules/piqi-any.js";
import { addEntry } from "../../../values/builder.js";
import { absentValue } from "../../../values/default.js";
import { entrySchemaOf } from "../../../values/layout.js";
import { OPEN_ARRAY } from "../chars.js";
import type { ReadRules } from "../mapping.js";
import { scalarReader } from "../parse-scalar.js";
import { readerOf } from "../parse.js";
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

/** A map is a repeated record. */
function mapReader(field: Field): Read {
  const readEntry = readerOf(piqiReadRules, entrySchemaOf(field));
  return (reader) => {
    const bracketed = reader.peek() === OPEN_ARRAY;
    let map = absentValue(field);
    for (let more = !bracketed || reader.openArray(); more; more = bracketed && reader.nextElement()) {
      map = addEntry(field, map, readEntry(reader), reader.limits, reader.at);
    }
    return map;
  };
}
