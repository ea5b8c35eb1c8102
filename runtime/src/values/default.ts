import { emptyList, emptyMap, emptyObject } from "../core/empty.js";
import { GenError } from "../core/errors.js";
import type { Draft, Field, Schema, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { unit } from "../core/unit.js";
import { convert } from "./fault.js";
import { entriesIn, holdEntries } from "./maps.js";
import { caseOf, finishRecord, getField, optionOf, propertyOf, setField, type Case } from "./record.js";

/** The zero of a scalar, an enum or a list, behind aliases too. Records, variants and users' own types have none. */
export function zeroOf(type: Type): unknown {
  if (typeof type === "string") return scalarInfo(type).zero;
  if (type.kind === "alias") return type.conversion ? undefined : zeroOf(type.fields[0].type);
  return type.kind === "enum" ? type.names[type.values[0]?.number ?? 0] : type.kind === "list" ? emptyList : undefined;
}

/** What a field's property holds while the field is absent. */
export function absentValue(field: Field): unknown {
  if (field.mode === "repeated") return emptyList;
  if (field.mode === "map") return field.asObject ? emptyObject : emptyMap;
  return field.mode === "implicit" || field.mode === "flag" ? zeroOf(field.type) : undefined;
}

/** A record with every field absent. */
export function emptyRecord(fields: readonly Field[]): Draft {
  return Object.fromEntries(fields.map((field) => [propertyOf(field), field.oneof ? undefined : absentValue(field)]));
}

/** What `get_x` gives for an optional field that is unset. */
export function fallbackOf(field: Field): unknown {
  return copyOf(field.type, field.default) ?? zeroOf(field.type);
}

/** A copy of a value that the schema holds. Bytes and users' types can be changed, so each caller gets its own. */
export function copyOf(type: Type, value: unknown): unknown {
  if (typeof value !== "object" || value === null || value === unit) return value;
  if (typeof type === "string" || type.kind === "enum") return new Uint8Array(value as Uint8Array);
  if (type.kind === "alias") {
    // The stored form of a date may be less exact than the default was.
    if (Object.getPrototypeOf(value) === Date.prototype) return new Date(value as Date);
    return convert(type, "decode", copyOf(type.fields[0].type, convert(type, "encode", value)));
  }
  if (type.kind === "list") return copyField(type.fields[0], value);
  if (type.kind === "variant") {
    const option = optionOf(type.fields, undefined, value)!;
    return caseOf(option, copyOf(option.type, (value as Case).value));
  }
  const copy: Draft = { ...value };
  for (const field of type.fields) {
    const held = getField(copy, field);
    if (held !== undefined) setField(copy, field, copyField(field, held));
  }
  return copy;
}

function copyField(field: Field, held: unknown): unknown {
  const { type, mode } = field;
  if (held === emptyList || held === emptyMap) return held;
  if (mode === "map")
    return holdEntries(field, new Map(Array.from(entriesIn(field, held), ([key, item]) => [key, copyOf(type, item)])));
  return mode === "repeated" ? (held as unknown[]).map((item) => copyOf(type, item)) : copyOf(type, held);
}

/** The fields of which a value must hold all (a record, an alias) or one (a variant). */
function neededFields(schema: Schema): readonly Field[] {
  if (schema.kind === "enum" || schema.kind === "list") return [];
  return schema.kind === "record" ? schema.fields.filter(({ mode }) => mode === "required") : schema.fields;
}

/** How many parts the smallest value of each type has. A type with no finite value is left out. */
function smallestSizes(root: Schema): (field: Field) => number {
  const schemas = new Set([root]);
  for (const schema of schemas)
    for (const { type } of neededFields(schema)) if (typeof type !== "string") schemas.add(type);
  const sizes = new Map<Type, number>();
  const sizeOf = ({ type, mode }: Field): number =>
    mode === "flag" ? 0 : typeof type === "string" ? 1 : (sizes.get(type) ?? Infinity);
  for (let changed = true; changed;) {
    changed = false;
    for (const schema of [...schemas].reverse()) {
      const parts = neededFields(schema).map(sizeOf);
      const size = 1 + (schema.kind === "variant" ? Math.min(...parts) : parts.reduce((a, b) => a + b, 0));
      if (size < (sizes.get(schema) ?? Infinity)) changed = sizes.set(schema, size).size > 0;
    }
  }
  return sizeOf;
}

/** The smallest value that can be written. A variant takes its smallest option, and the first of equals. */
export function defaultOf<T>(root: Schema<T>): T {
  const sizeOf = smallestSizes(root);

  function valueOf(field: Field): unknown {
    if (sizeOf(field) === Infinity) noDefault(root.typeName);
    return copyOf(field.type, field.default) ?? build(field.type);
  }

  function build(type: Type): unknown {
    if (typeof type === "string" || type.kind === "enum" || type.kind === "list") return zeroOf(type);
    if (type.kind === "alias") {
      const value = valueOf(type.fields[0]);
      return type.conversion ? type.conversion.decode(value) : value;
    }
    if (type.kind === "variant") {
      const [first = noDefault(root.typeName), ...rest] = type.fields;
      const option = rest.reduce((best, next) => (sizeOf(next) < sizeOf(best) ? next : best), first);
      return caseOf(option, valueOf(option));
    }
    const draft = type.blank() as Draft;
    for (const field of neededFields(type)) draft[field.property] = valueOf(field);
    return finishRecord(type, draft);
  }

  return build(root) as T;
}

export function noDefault(typeName: string): never {
  throw new GenError(`${typeName} has no finite value`, { code: "unsupported" });
}
