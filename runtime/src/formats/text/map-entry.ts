// Piqi has no maps, so its formats write each entry as a record.
import type { Draft, Field, Schema } from "../../core/model.js";
import { defaultOf, zeroOf } from "../../values/default.js";

export function entryFields(map: Field, mode: "optional" | "required"): readonly [Field, Field] {
  return [
    { name: "key", property: "key", number: 1, mode, type: map.key! },
    { name: "value", property: "value", number: 2, mode, type: map.type },
  ];
}

/** As in binary, a missing key or value is the default. `null` is not missing: an alias may convert to it. */
export function completeEntry(map: Field, entry: Draft): [key: unknown, value: unknown] {
  const { key = zeroOf(map.key!), value = zeroOf(map.type) ?? defaultOf(map.type as Schema) } = entry;
  return [key, value];
}
