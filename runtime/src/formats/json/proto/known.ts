import type { Field, RecordSchema, Schema, Type } from "../../../core/model.js";

/** The well-known types that have a JSON form of their own. */
export type Known = "Any" | "Timestamp" | "Duration" | "FieldMask" | "Struct" | "ListValue" | "Value" | "wrapper";

const PACKAGE = "google.protobuf.";

/** Each with the types of its fields, by number. A user's own type of the same name need not have them. */
const SHAPES: Readonly<Record<string, readonly [Known, string]>> = {
  Any: ["Any", "string bytes"],
  Timestamp: ["Timestamp", "int64 int32"],
  Duration: ["Duration", "int64 int32"],
  FieldMask: ["FieldMask", "string"],
  Struct: ["Struct", "record"],
  ListValue: ["ListValue", "record"],
  Value: ["Value", "enum double string bool record record"],
  DoubleValue: ["wrapper", "double"],
  FloatValue: ["wrapper", "float"],
  Int64Value: ["wrapper", "int64"],
  UInt64Value: ["wrapper", "uint64"],
  Int32Value: ["wrapper", "int32"],
  UInt32Value: ["wrapper", "uint32"],
  BoolValue: ["wrapper", "bool"],
  StringValue: ["wrapper", "string"],
  BytesValue: ["wrapper", "bytes"],
};

/** A well-known type, with its fields by ascending number: their properties are spelled in more than one way. */
export interface WellKnown {
  readonly form: Known;
  readonly schema: RecordSchema;
  readonly fields: readonly [Field, Field, Field, Field, Field, Field];
}

export function wellKnown(schema: Schema): WellKnown | undefined {
  if (schema.kind !== "record" || !schema.typeName.startsWith(PACKAGE)) return undefined;
  const name = schema.typeName.slice(PACKAGE.length);
  const [form, shape] = Object.prototype.hasOwnProperty.call(SHAPES, name) ? SHAPES[name]! : [];
  if (form === undefined) return undefined;
  const fields = [...schema.fields].sort((a, b) => a.number - b.number);
  const types = fields.map(({ type }) => (typeof type === "string" ? type.split(":")[0] : kindOf(type)));
  return types.join(" ") === shape ? { form, schema, fields: fields as unknown as WellKnown["fields"] } : undefined;
}

function kindOf(schema: Schema): Schema["kind"] {
  return schema.kind === "alias" && schema.standsFor ? "record" : schema.kind;
}

export function isNullValue(type: Type): boolean {
  return typeof type !== "string" && type.kind === "enum" && type.typeName === `${PACKAGE}NullValue`;
}

/** The name of the type that an `Any`'s URL ends in. */
export function typeNameOf(url: string): string | undefined {
  const slash = url.lastIndexOf("/");
  return slash < 0 || slash === url.length - 1 ? undefined : url.slice(slash + 1);
}

/** Whether a type's fields stand beside an `Any`'s `@type`. Any other type stands under `value`. */
export function standsInline(schema: Schema): schema is RecordSchema {
  return schema.kind === "record" && wellKnown(schema) === undefined;
}
