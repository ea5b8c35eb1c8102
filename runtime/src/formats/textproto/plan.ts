import { memoize } from "../../core/memoize.js";
import type { EnumSchema, Field, RecordSchema, Schema } from "../../core/model.js";
import { localName } from "../../core/names.js";
import type { Extension } from "../../modules/extension.js";
import { layoutOf, syntheticRecord, type Layout, type Slot } from "../../values/layout.js";
import { extensionStep } from "../text/embedded.js";

export interface Entry {
  readonly field: Field;
  /** As the text spells it. */
  readonly name: string;
  readonly slot: Slot;
}

/**
 * A type as the message that it is in binary. All but a record are seen as a record with the one property `value`:
 * a variant's is a oneof, a list's is repeated, and that of a wrapped scalar or enum is required.
 */
export interface Plan {
  readonly layout: Layout;
  /** By ascending number. */
  readonly entries: readonly Entry[];
  readonly byName: ReadonlyMap<string, Entry>;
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

/** An alias gets here only as the root, and only if it stands for a scalar or an enum. */
export const planOf = /*@__PURE__*/ memoize((schema: Schema): Plan => {
  const byName = new Map<string, Entry>();
  const step = ({ property }: Field): string => (schema.kind === "variant" ? `.${property}` : "");
  const layout = layoutOf(schema.kind === "record" ? schema : syntheticRecord(schema.typeName, fieldsOf(schema), step));
  for (const slot of layout.slots) {
    const { field } = slot;
    // Piqi's names have hyphens, and TypeScript's may have anything.
    let name = (field.textName ?? field.name).replace(/\W|^(?=\d|$)/g, "_");
    while (byName.has(name)) name += "_";
    byName.set(name, { field, name, slot });
  }
  const entries = [...byName.values()].sort((a, b) => a.field.number - b.field.number);
  // A group is written under the name of its type, and read under that of its field too.
  for (const entry of entries) if (!byName.has(entry.field.name)) byName.set(entry.field.name, entry);
  return { layout, entries, byName };
});

function fieldsOf(schema: Exclude<Schema, RecordSchema>): readonly Field[] {
  switch (schema.kind) {
    case "variant":
      return schema.fields.map((option) => ({ ...option, oneof: "value" }));
    case "list":
      return [{ ...schema.fields[0], property: "value" }];
    default:
      return [{ name: "value", number: 1, mode: "required", type: schema, property: "value" }];
  }
}

/** With the layout of a record that has this field alone. */
export type ExtensionEntry = Entry & { readonly layout: Layout };

export const extensionEntry = /*@__PURE__*/ memoize((extension: Extension): ExtensionEntry => {
  const { field, typeName, extendee } = extension;
  // An item of a MessageSet that is declared inside its own type goes by the name of that type.
  const scope = typeName.replace(/\.[^.]*$/, "");
  const item = extendee.messageSet && typeof field.type !== "string" && field.type.typeName === scope;
  const layout = layoutOf(syntheticRecord(typeName, [field], () => extensionStep(extension)));
  return { field, name: `[${item ? scope : typeName}]`, slot: layout.slots[0]!, layout };
});

export interface EnumPlan {
  /** Each value by its name in the text. */
  readonly values: ReadonlyMap<string, unknown>;
  /** The text of each value that has a name. */
  readonly texts: ReadonlyMap<unknown, string>;
}

export const enumPlan = /*@__PURE__*/ memoize((schema: EnumSchema): EnumPlan => {
  const values = new Map<string, unknown>();
  const texts = new Map<unknown, string>();
  for (const value of schema.values) {
    const { name, number } = value;
    const text = name.replaceAll("-", "_");
    // A name that is no identifier, as one from TypeScript may be, is written as its number.
    const usable = isIdentifier(text) && !values.has(text);
    if (usable) values.set(text, schema.names[number]);
    texts.set(localName(value), usable ? text : String(number));
  }
  return { values, texts };
});
