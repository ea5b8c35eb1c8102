// Modules over types that users wrote themselves. Each is an alias, with shallow conversions, of a type in our own form.
import { isMap } from "../binary/writer.js";
import type { Codec, ValueOf } from "../core/codec.js";
import { emptyList } from "../core/empty.js";
import { GenError, show } from "../core/errors.js";
import type { AliasSchema, Conversion, Draft, Field, RecordSchema, Scalar, Schema, Type } from "../core/model.js";
import { mismatch } from "../core/scalars.js";
import { defaultOf } from "../values/default.js";
import { complete, toMap, withUnknown } from "../values/make.js";
import type { Case } from "../values/record.js";
import { assemble } from "./assemble.js";

/** The elements of an array, or the values of a `Map` or a `Record`. */
export type ItemOf<T> = T extends readonly (infer Item)[]
  ? Item
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : Exclude<T[keyof T], undefined>;

/** For each such alias, what `complete` takes to apply its `make` within the limit on depth. */
const makers = /*@__PURE__*/ new WeakMap<Schema, Schema>();

/** The module of a user's type. It has a `make` that takes an init, unless `members` has another. */
export function userTypeModule<Module, Stored>(
  { schema: stored }: Codec<Stored>,
  conversion: Conversion<ValueOf<NoInfer<Module>>, NoInfer<Stored>>,
  members: Partial<NoInfer<Module>> = {},
): Module {
  const { encode, decode } = conversion as Conversion<unknown, Stored>;
  const { typeName } = stored;
  const schema: AliasSchema = {
    kind: "alias",
    typeName,
    fields: [{ name: "value", property: "value", number: 1, mode: "required", type: stored }],
    conversion: { encode, decode },
    read: (r, end) => decode(stored.read(r, end)),
    write: (w, value) => stored.write(w, encode(value)),
  };
  const make = (init: unknown): unknown => decode(fill(stored, encode(init)) as Stored);
  makers.set(schema, { kind: "record", typeName, make } as Partial<RecordSchema> as RecordSchema);
  return assemble(schema, {
    default: () => defaultOf(schema),
    make: (init = {}) => makeUserType(schema, init),
    ...members,
  });
}

/** Turns an init of a user's type into a value. */
export function makeUserType<T>(type: Schema<T> | Scalar, init: unknown): T {
  return complete(makers.get(type as Schema) ?? type, init) as T;
}

function fill(schema: Schema, init: unknown): unknown {
  if (schema.kind === "enum" || schema.kind === "alias") return init;
  if (schema.kind === "list") return fillField(schema.fields[0], init);
  if (schema.kind === "variant") {
    const chosen = init as Case;
    const option = schema.fields.find(({ property }) => property === chosen.case)!;
    return { case: chosen.case, value: makeUserType(option.type, chosen.value) };
  }
  const draft: Draft = {};
  for (const field of schema.fields) draft[field.property] = fillField(field, (init as Draft)[field.property]);
  return withUnknown(init as Draft, draft);
}

/** Arrays and maps are copied, since an init's may be read-only where the value's are not. */
function fillField({ type, key, mode }: Field, init: unknown): unknown {
  const item = (given: unknown): unknown => makeUserType(type as Type, given);
  if (key !== undefined) return new Map(Array.from(toMap(init as object, key), ([k, value]) => [k, item(value)]));
  if (mode !== "repeated") return item(init);
  return Array.isArray(init) ? init.map(item) : (init ?? emptyList);
}

/** A list that its holder may change. */
export function mutableList<T>(list: readonly T[]): T[] {
  return list.length === 0 ? [] : (list as T[]);
}

function checkKeys<K>(map: ReadonlyMap<K, unknown>, keys: readonly unknown[]): void {
  for (const key of map.keys()) if (!keys.includes(key)) refuse(`one of the keys ${keys.map(show).join(", ")}`, key);
}

/** A map that its holder may change. It refuses a key outside `keys`; `filler` gives the value of one that it lacks. */
export function mutableMap<K, V>(map: ReadonlyMap<K, V>, keys?: readonly K[], filler?: () => V): Map<K, V> {
  if (keys) checkKeys(map, keys);
  if (keys && filler) return new Map(keys.map((key) => [key, map.has(key) ? map.get(key)! : filler()]));
  return map.size === 0 ? new Map() : (map as Map<K, V>);
}

/** A `Record` as a map. Anything that is no such object stays as it is, for the format to refuse with its path. */
export function entriesOf<K, V>(record: object, key: Scalar, keys?: readonly unknown[]): ReadonlyMap<K, V> {
  let map = record as ReadonlyMap<K, V>;
  if (typeof record === "object" && record !== null && !(Symbol.iterator in record)) {
    map = toMap(record, key);
    for (const [name, value] of map) if (value === undefined) (map as Map<K, V>).delete(name);
  }
  if (keys && isMap(map)) checkKeys(map, keys);
  return map;
}

/** A copy with an optional property replaced, or without it for `undefined`. */
export function withOptional<T extends object>(record: T, property: keyof T, value: unknown): T {
  const { [property]: _, ...rest } = record;
  return (value === undefined ? rest : { ...record, [property]: value }) as T;
}

/** Stops a conversion at a value that is not of its type. */
export function refuse(expected: string, found: unknown): never {
  throw new GenError(mismatch(expected, found));
}
