import type { AliasSchema, ListSchema, RecordSchema, Type, VariantSchema } from "./model.js";

/** A type that is a message in binary. */
export type MessageSchema = RecordSchema | VariantSchema | ListSchema;

/** The type that is written, behind any aliases. */
export function withoutAliases(type: Type): Exclude<Type, AliasSchema> {
  return typeof type !== "string" && type.kind === "alias" ? withoutAliases(type.fields[0].type) : type;
}

/** The same, if that is a message. */
export function messageOf(type: Type): MessageSchema | undefined {
  const target = withoutAliases(type);
  return typeof target === "string" || target.kind === "enum" ? undefined : target;
}
