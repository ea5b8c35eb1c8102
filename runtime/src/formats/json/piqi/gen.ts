import type { Field } from "../../../core/model.js";
import { piqiJsonName } from "../../../core/names.js";
import { PIQI_ANY } from "../../../modules/piqi-any.js";
import { within } from "../../../values/fault.js";
import { entriesIn } from "../../../values/maps.js";
import { piqiFloat } from "../../text/piqi-float.js";
import { scalarWriter, type NumberStyle } from "../gen-scalar.js";
import { writerOf } from "../gen.js";
import type { WriteRules } from "../mapping.js";
import type { PiqiJsonOptions } from "../options.js";
import type { Write } from "../writer.js";
import { writeAny } from "./gen-any.js";

const NUMBERS: NumberStyle = { quote: "none", float: piqiFloat };

/** By the two options that change what is written for a field, so that writers need not ask again for each. */
const variants: (WriteRules | undefined)[] = [];

export function piqiWriteRules({ omitMissing = true, writeDefaults = false }: PiqiJsonOptions): WriteRules {
  return (variants[(omitMissing ? 1 : 0) | (writeDefaults ? 2 : 0)] ??= makeRules(omitMissing, writeDefaults));
}

function makeRules(omitMissing: boolean, writeDefaults: boolean): WriteRules {
  const rules: WriteRules = {
    cache: new WeakMap(),
    key: piqiJsonName,
    enumValue: (value) => JSON.stringify(piqiJsonName(value)),
    scalar: (info) => scalarWriter(info, NUMBERS),
    map: (field) => mapWriter(rules, field),
    special: ({ typeName, kind }) =>
      typeName === PIQI_ANY && kind === "record" ? (value, writer) => writeAny(rules, value, writer) : undefined,
    absent({ mode, oneof, piqi, default: declared }) {
      if (mode === "flag") return "value";
      if (writeDefaults && declared !== undefined && oneof === undefined) return "default";
      if (piqi?.jsonOmitMissing ?? omitMissing) return undefined;
      return mode === "repeated" || mode === "map" ? "value" : "null";
    },
    unknown({ options }, { typeName }) {
      options.onWarning?.({ reason: `JSON cannot hold the unknown fields of ${typeName}` });
    },
  };
  return rules;
}

function mapWriter(rules: WriteRules, field: Field): Write {
  const writeKey = writerOf(rules, field.key!);
  const writeValue = writerOf(rules, field.type);
  return (held, writer) => {
    const map = entriesIn(field, held);
    writer.ascii("[");
    let before = '{"key":';
    for (const [key, value] of map) {
      try {
        writer.ascii(before);
        writeKey(key, writer);
        writer.ascii(',"value":');
        writeValue(value, writer);
        writer.ascii("}");
      } catch (error) {
        throw within(error, "", key);
      }
      before = ',{"key":';
    }
    writer.ascii("]");
  };
}
