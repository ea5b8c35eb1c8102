import type { AliasSchema, EnumSchema, Field, Scalar, Schema, Type } from "../../core/model.js";
import type { Extension } from "../../modules/extension.js";

export type Bare = Scalar | Exclude<Schema, AliasSchema>;

/** A type with its aliases taken off, as binary takes them off. */
export interface Resolved {
  readonly type: Bare;
  /** Outermost first. */
  readonly aliases: readonly AliasSchema[];
}

export interface Entry extends Resolved {
  readonly field: Field;
  /** As the text spells it. */
  readonly name: string;
  /** What the field adds to the path of an error. */
  readonly step: string | undefined;
}

/**
 * A type as the message that it is in binary. All but a record are seen as a record with the one property `value`:
 * a variant's is a oneof, a list's is repeated, and that of a wrapped scalar or enum is required.
 */
export interface Plan {
  readonly typeName: string;
  /** By ascending number. */
  readonly entries: readonly Entry[];
  readonly byName: ReadonlyMap<string, Entry>;
  readonly required: readonly Entry[];
  /** The cases of each oneof. */
  readonly oneofs: ReadonlyMap<string, ReadonlySet<unknown>>;
}

export const ANY = "google.protobuf.Any";

/** The type that a URL names, if the URL can stand between brackets. */
export function anyTypeName(url: string): string | undefined {
  const slash = url.lastIndexOf("/");
  const name = url.slice(slash + 1);
  const badPrefix = /^\/|[^\w.~!$&()*+,;=%/-]|%(?![\da-fA-F]{2})/.test(url);
  return slash < 0 || badPrefix || !name.split(".").every(isIdentifier) ? undefined : name;
}

function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function resolve(type: Type): Resolved {
  const aliases: AliasSchema[] = [];
  for (; typeof type !== "string" && type.kind === "alias"; type = type.fields[0].type) aliases.push(type);
  return { type, aliases };
}

export function isMessage(type: Bare): type is Exclude<Bare, Scalar | EnumSchema> {
  return typeof type !== "string" && type.kind !== "enum";
}

const plans = /*@__PURE__*/ new WeakMap<Schema, Plan>();

/** An alias gets here only as the root, and only if it stands for a scalar or an enum. */
export function planOf(schema: Schema): Plan {
  let plan = plans.get(schema);
  if (plan === undefined) plans.set(schema, (plan = compile(schema)));
  return plan;
}

function compile(schema: Schema): Plan {
  const byName = new Map<string, Entry>();
  const oneofs = new Map<string, Set<unknown>>();
  const named = schema.kind === "record" || schema.kind === "variant";
  for (const field of fieldsOf(schema)) {
    // Piqi's names have hyphens, and TypeScript's may have anything.
    let name = (field.textName ?? field.name).replace(/\W|^(?=\d|$)/g, "_");
    while (byName.has(name)) name += "_";
    byName.set(name, { ...resolve(field.type), field, name, step: named ? field.property : undefined });
    if (field.oneof !== undefined) oneofs.set(field.oneof, (oneofs.get(field.oneof) ?? new Set()).add(field.property));
  }
  const entries = [...byName.values()].sort((a, b) => a.field.number - b.field.number);
  // A group is written under the name of its type, and read under that of its field too.
  for (const entry of entries) if (!byName.has(entry.field.name)) byName.set(entry.field.name, entry);
  const required = entries.filter(({ field }) => field.mode === "required");
  return { typeName: schema.typeName, entries, byName, required, oneofs };
}

function fieldsOf(schema: Schema): readonly Field[] {
  switch (schema.kind) {
    case "record":
      return schema.fields;
    case "variant":
      return schema.fields.map((option) => ({ ...option, oneof: "value" }));
    case "list":
      return [{ ...schema.fields[0], property: "value" }];
    default:
      return [{ name: "value", number: 1, mode: "required", type: schema, property: "value" }];
  }
}

const extensionEntries = /*@__PURE__*/ new WeakMap<Extension, Entry>();

export function extensionEntry(extension: Extension): Entry {
  let entry = extensionEntries.get(extension);
  if (entry === undefined) {
    const { field, typeName, extendee } = extension;
    // An item of a MessageSet that is declared inside its own type goes by the name of that type.
    const scope = typeName.replace(/\.[^.]*$/, "");
    const item = extendee.messageSet && typeof field.type !== "string" && field.type.typeName === scope;
    entry = { ...resolve(field.type), field, name: `[${item ? scope : typeName}]`, step: `(${typeName})` };
    extensionEntries.set(extension, entry);
  }
  return entry;
}

export interface EnumPlan {
  /** Each value by its name in the text. */
  readonly values: ReadonlyMap<string, unknown>;
  /** The text of each value that has a name. */
  readonly texts: ReadonlyMap<unknown, string>;
}

const enumPlans = /*@__PURE__*/ new WeakMap<EnumSchema, EnumPlan>();

export function enumPlan(schema: EnumSchema): EnumPlan {
  let plan = enumPlans.get(schema);
  if (plan === undefined) {
    const values = new Map<string, unknown>();
    const texts = new Map<unknown, string>();
    for (const { name, number } of schema.values) {
      const text = name.replaceAll("-", "_");
      // A name that is no identifier, as one from TypeScript may be, is written as its number.
      const usable = isIdentifier(text) && !values.has(text);
      if (usable) values.set(text, schema.names[number]);
      texts.set(name, usable ? text : String(number));
    }
    enumPlans.set(schema, (plan = { values, texts }));
  }
  return plan;
}
