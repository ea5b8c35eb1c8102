import type { Schema } from "../core/model.js";
import { piqiTypeName } from "../core/names.js";
import type { Extension } from "./extension.js";

/** The types and extensions that a format may meet by name: in `Any`, `piqi-any` and extension fields. */
export interface Registry {
  /** By full name, or by Piqi's `module/type`. */
  findType(name: string): Schema | undefined;
  findExtension(typeName: string): Extension | undefined;
  /** The extensions of a record, by ascending number. */
  extensionsOf(typeName: string): readonly Extension[];
}

/** Each item is a module or a whole `import * as` namespace. The types that their fields use come along. */
export function createRegistry(...items: readonly object[]): Registry {
  const types = new Map<string, Schema>();
  const extensions = new Map<string, Extension>();
  const queue = new Set<Schema | string>();

  function add(item: unknown): boolean {
    const { schema, extendee } = Object(item) as { schema?: Schema } & Partial<Extension>;
    if (typeof extendee?.kind === "string") {
      const extension = item as Extension;
      extensions.set(extension.typeName, extension);
      queue.add(extendee).add(extension.field.type);
    } else if (typeof schema?.kind === "string") queue.add(schema);
    else return false;
    return true;
  }

  for (const item of items) if (!add(item)) Object.values(item).forEach(add);
  for (const schema of queue) {
    if (typeof schema === "string") continue;
    // An `Any` goes through the message itself, which holds all that its bytes can.
    if (schema.kind === "alias" && schema.standsFor) {
      queue.add(schema.standsFor);
      continue;
    }
    for (const name of [schema.typeName, piqiTypeName(schema)]) if (!types.has(name)) types.set(name, schema);
    if (schema.kind !== "enum") for (const field of schema.fields) queue.add(field.type);
  }

  const byExtendee = new Map<string, Extension[]>();
  for (const extension of [...extensions.values()].sort((a, b) => a.field.number - b.field.number)) {
    const { typeName } = extension.extendee;
    if (!byExtendee.get(typeName)?.push(extension)) byExtendee.set(typeName, [extension]);
  }

  return {
    findType: (name) => types.get(name),
    findExtension: (typeName) => extensions.get(typeName),
    extensionsOf: (typeName) => byExtendee.get(typeName) ?? [],
  };
}
