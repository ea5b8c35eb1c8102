// A map is held as a `Map`, or as a plain object. What works on both goes through here.

import { emptyMap, emptyObject, insert } from "../core/empty.js";
import type { Draft, Field, Scalar } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { invalidValue } from "./fault.js";
import { isMap, isRecord } from "./shape.js";

/** A map under `maps=object`. */
export type ObjectMap<V> = { readonly [key: string]: V };

type AnyMap = ReadonlyMap<unknown, unknown>;

/** The key that a property stands for. One that is not in its plain form stays a string, for `gen` to refuse. */
export function keyOf(text: string, type: Scalar): unknown {
  const { kind, holder } = scalarInfo(type);
  if (kind === "bool") return text === "true" || (text !== "false" && text);
  if (kind !== "integer" || holder === "string" || !/^(0|-?[1-9]\d{0,19})$/.test(text)) return text;
  return holder === "bigint" ? BigInt(text) : Number(text);
}

/** As in JSON, a property that is `undefined` is no entry. */
export function keysOf(object: Draft): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}

export function isEmptyMap({ asObject }: Field, held: unknown): boolean {
  if (asObject) return held === emptyObject || (isRecord(held) && keysOf(held).length === 0);
  return held === emptyMap || (isMap(held) && held.size === 0);
}

/** The entries that a field holds. Throws a `Fault` if it holds no map of its form. */
export function entriesIn({ asObject, key }: Field, held: unknown): AnyMap {
  if (!asObject && isMap(held)) return held;
  if (asObject && isRecord(held)) return new Map(keysOf(held).map((text) => [keyOf(text, key!), held[text]]));
  throw invalidValue(asObject ? "an object" : "a Map", held);
}

/** What a field holds for these entries. */
export function holdEntries({ asObject }: Field, entries: AnyMap): unknown {
  return asObject ? objectOf(entries) : entries;
}

export function objectOf<V>(entries: Iterable<readonly [unknown, V]>): ObjectMap<V> {
  let object: ObjectMap<V> = emptyObject;
  for (const [key, value] of entries) object = insertProperty(object, key, value);
  return object;
}

/** Adds to a field's map while it is being built. */
export function insertEntry({ asObject }: Field, held: unknown, key: unknown, value: unknown): unknown {
  return asObject ? insertProperty(held as Draft, key, value) : insert(held as AnyMap, key, value);
}

/** Past this index, V8 keeps an object's numbered properties in a hash table for good. */
const SPARSE_INDEX = 2 ** 30;
const NINE = 0x39;

/** Adds to an object that is being built, which may still be the shared empty one. */
export function insertProperty<T extends object>(object: T, key: unknown, value: T[keyof T]): T {
  const draft = (object === emptyObject ? {} : object) as Draft;
  const name = String(key);
  const index = name.charCodeAt(0) <= NINE ? Number(name) : 0;
  // V8 would make room for every index in the gap below this one, so that a few bytes of input could take 30 kB.
  if (index >= 16 && index < 2048 && !(index - 1 in draft)) {
    draft[SPARSE_INDEX] = undefined;
    Reflect.deleteProperty(draft, SPARSE_INDEX);
  }
  // Assigning to `__proto__` would set the prototype, and to `toString` fails where that is frozen.
  if (!(name in emptyObject)) draft[name] = value;
  else Object.defineProperty(draft, name, { value, writable: true, enumerable: true, configurable: true });
  return draft as T;
}
