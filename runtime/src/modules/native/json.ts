// `Struct`, `Value` and `ListValue` as JSON data. Each conversion is one level deep: the records that are read and
// written here hold native values themselves, so nothing is copied, and the formats count depth as usual.

import type { Codec } from "../../core/codec.js";
import { emptyList, emptyObject } from "../../core/empty.js";
import { builtInTag } from "../../core/errors.js";
import { memoize } from "../../core/memoize.js";
import type { Draft, Field, RecordSchema } from "../../core/model.js";
import { Refusal, refuse } from "../../values/fault.js";
import { caseOf, type Case } from "../../values/record.js";
import { isRecord } from "../../values/shape.js";
import { interpreted } from "../interpreted.js";
import { nativeModule, recordIn, type MessageModule, type Native } from "./alias.js";

/** What a `Value` holds under `well_known=native`. */
export type JsonData = null | boolean | number | string | JsonArray | JsonObject;

/** The same for a `Struct`. */
export interface JsonObject {
  readonly [key: string]: JsonData;
}

/** The same for a `ListValue`. */
export type JsonArray = readonly JsonData[];

export function nativeJson<T extends JsonData>(module: MessageModule): Codec<T> {
  return moduleOf(recordIn(module)) as Codec<T>;
}

const moduleOf = /*@__PURE__*/ memoize((message: RecordSchema): Codec<unknown> => {
  const { typeName, piqi, fields } = message;
  const { schema } = interpreted({
    kind: "record",
    typeName,
    ...(piqi && { piqi }),
    // Given, so that `fields` waits until the other two types are there.
    properties: [fields[0]!.oneof ?? fields[0]!.property],
    fields: () => fields.map(holdingNatives),
  });
  const native = fields.length > 1 ? valueOf(fields) : fields[0]!.mode === "map" ? STRUCT : LIST;
  return nativeModule(message, { ...native, stored: schema as RecordSchema });
});

function holdingNatives(field: Field): Field {
  const { type, mode } = field;
  if (typeof type === "string" || type.kind !== "record") return field;
  return { ...field, type: moduleOf(type).schema, asObject: mode === "map" };
}

function isObject(data: unknown): boolean {
  return isRecord(data) && (data.constructor === Object || builtInTag(data) === "Object");
}

const STRUCT: Native<unknown> = {
  zero: () => emptyObject,
  encode: (fields) => (isObject(fields) ? { fields } : refuse("a JSON object", fields)),
  decode: ({ fields }) => fields,
};

const LIST: Native<unknown> = {
  zero: () => emptyList,
  encode: (values) => (Array.isArray(values) ? { values } : refuse("an array", values)),
  decode: ({ values }) => values,
};

function valueOf(fields: readonly Field[]): Native<unknown> {
  const [nothing, number, string, bool, struct, list] = fields as [Field, Field, Field, Field, Field, Field];
  function kindOf(data: unknown): Case {
    if (typeof data === "string") return caseOf(string, data);
    if (Number.isFinite(data)) return caseOf(number, data);
    if (typeof data === "boolean") return caseOf(bool, data);
    if (data === null) return caseOf(nothing, "NULL_VALUE");
    if (Array.isArray(data)) return caseOf(list, data);
    return isObject(data) ? caseOf(struct, data) : refuse("a JSON value", data);
  }
  function decode({ kind }: Draft): unknown {
    if (kind === undefined) throw new Refusal("JSON data cannot hold a Value with no kind");
    const { case: name, value } = kind as Case;
    if (name === nothing.property) return value === "NULL_VALUE" ? null : refuse("NULL_VALUE", value);
    return name === number.property && !Number.isFinite(value) ? refuse("a finite number", value) : value;
  }
  return { zero: () => null, encode: (data) => ({ kind: kindOf(data) }), decode };
}
