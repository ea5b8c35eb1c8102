// Modules over types that users wrote themselves. Each is an alias, with shallow conversions, of a type in our own form.
import type { Codec, ValueOf } from "../core/codec.js";
import { show } from "../core/errors.js";
import type { AliasSchema, Conversion, Draft, Field, Scalar, Schema } from "../core/model.js";
import { absentValue, defaultOf } from "../values/default.js";
import { Refusal, refuse } from "../values/fault.js";
import { complete, completeAs, toMap } from "../values/make.js";
import { isMap, isRecord } from "../values/shape.js";
import { assemble } from "./assemble.js";

/** The elements of an array, or the values of a `Map` or a `Record`. */
export type ItemOf<T> = T extends readonly (infer Item)[]
  ? Item
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : Exclude<T[keyof T], undefined>;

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
    userType: userTypeOf(stored, { encode, decode }),
    read: (r, end) => decode(stored.read(r, end)),
    write: (w, value) => stored.write(w, encode(value)),
  };
  return assemble(schema, {
    default: () => defaultOf(schema),
    make: (init = {}) => makeUserType(schema, init),
    ...members,
  });
}

function userTypeOf(stored: Schema, { encode, decode }: Conversion): NonNullable<AliasSchema["userType"]> {
  /** `undefined` for what is not of the type's shape at all. That stays as it is, for `gen` to refuse with its path. */
  function storedOf(init: unknown, lenient: boolean): unknown {
    try {
      const value = encode(init);
      return stored.kind !== "record" || isRecord(value) ? value : undefined;
    } catch (error) {
      if (lenient && error instanceof Refusal) return undefined;
      throw error;
    }
  }
  function finish(init: unknown, made: Draft): unknown {
    const wrong =
      stored.kind === "record" ? stored.fields.filter((field) => !fitsMode(field, made[field.property])) : [];
    if (wrong.length === 0) return decode(made);
    if (!isRecord(init)) return init;
    // Decoding could take what is no list or map for an empty one, so it goes round that.
    for (const field of wrong) made[field.property] = absentValue(field);
    return Object.assign(decode(made) as Draft, ...wrong.map(({ property }) => ({ [property]: init[property] })));
  }
  return {
    make(init) {
      const value = storedOf(init, !isRecord(init));
      return value === undefined ? init : finish(init, completeAs(stored, value!, true) as Draft);
    },
    isValue(init, previous, isStored) {
      const value = storedOf(init, true);
      if (value === undefined) return true;
      return isStored(value, previous && storedOf(previous, true)) && hasShapeOf(init as Draft, decode(value));
    },
  };
}

/** Whether a list or a map has that shape. Any other field passes. */
function fitsMode({ mode }: Field, held: unknown): boolean {
  return mode === "repeated" ? Array.isArray(held) : mode !== "map" || isMap(held);
}

/** Whether an init has each property that `make` would give it, such as a default, and its maps in the same form. */
function hasShapeOf(init: Draft, made: unknown): boolean {
  if (!isRecord(made)) return isMap(made) === isMap(init);
  return Object.entries(made).every(([name, held]) => {
    return held === undefined || (init[name] !== undefined && isMap(held) === isMap(init[name]));
  });
}

/** Turns an init of a user's type into a value. */
export function makeUserType<T>(type: Schema<T> | Scalar, init: unknown): T {
  return complete(type, init, true) as T;
}

/** A list that its holder may change. */
export function mutableList<T>(list: readonly T[]): T[] {
  return Array.isArray(list) && list.length === 0 ? [] : (list as T[]);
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
  if (isRecord(record)) {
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
