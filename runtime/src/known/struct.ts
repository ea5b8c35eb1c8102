import { fromJsonValue, toJsonValue, type JsonValue } from "../formats/json/plain.js";
import { protoJson } from "../formats/json/proto-json.js";
import type { TextOptions } from "../formats/text/options.js";
import { Struct, Value } from "./google/protobuf/struct_piqi.js";

type Limits = Pick<TextOptions, "maxDepth">;

/** Leaves out properties that are `undefined`. Throws `ParseError` for what JSON cannot hold, such as NaN or a `Date`. */
export function structFromJson(data: object, options?: Limits): Struct {
  return fromJsonValue(Struct, data, protoJson, options);
}

/** Throws `GenError` for a `Value` with no kind, or a number that is not finite. */
export function structToJson(struct: Struct, options?: Limits): Record<string, JsonValue> {
  return toJsonValue(Struct, struct, protoJson, options) as Record<string, JsonValue>;
}

/** As `structFromJson`, for any JSON value. */
export function valueFromJson(data: unknown, options?: Limits): Value {
  return fromJsonValue(Value, data, protoJson, options);
}

/** As `structToJson`, for any JSON value. */
export function valueToJson(value: Value, options?: Limits): JsonValue {
  return toJsonValue(Value, value, protoJson, options);
}
