/** Every absent list is this one array, which spares an allocation for each field. */
export const emptyList: readonly never[] = /*@__PURE__*/ Object.freeze([]);

/** Every absent `bytes` field is this one array. It never hands out its real buffer, which a transfer would detach. */
export const emptyBytes: Uint8Array = /*@__PURE__*/ (() =>
  Object.defineProperties(new Uint8Array(0), {
    buffer: { get: () => new ArrayBuffer(0) },
    subarray: { value: () => new Uint8Array(0) },
  }))();

/** Generated code has no `bigint` literals, which TypeScript refuses below the target ES2020. */
export const bigZero: bigint = 0n;

export function bigInt(decimal: string): bigint {
  return BigInt(decimal);
}

function refuseWrite(): never {
  throw new TypeError("this empty map is shared and read-only; make a new Map");
}

/** Every absent map is this one. It is a real `Map`, so it compares and clones like any other. */
export const emptyMap: ReadonlyMap<never, never> = /*@__PURE__*/ (() => {
  const refusal = { value: refuseWrite };
  const writers = { set: refusal, delete: refusal, clear: refusal, getOrInsert: refusal, getOrInsertComputed: refusal };
  return Object.freeze(Object.defineProperties(new Map<never, never>(), writers));
})();

/** Every absent map that is held as an object is this one. */
export const emptyObject: { readonly [key: string]: never } = /*@__PURE__*/ Object.freeze({});

/** Adds to a list that is being built, which may still be the shared empty one. */
export function append<T>(list: readonly T[], item: T): readonly T[] {
  const { length } = list;
  if (length === 0) return [item];
  // Unlike `push`, this is compiled in place when lists of several kinds come by.
  (list as T[])[length] = item;
  return list;
}

/** Adds to a map that is being built, which may still be the shared empty one. */
export function insert<K, V>(map: ReadonlyMap<K, V>, key: K, value: V): ReadonlyMap<K, V> {
  return (map.size === 0 ? new Map<K, V>() : (map as Map<K, V>)).set(key, value);
}
