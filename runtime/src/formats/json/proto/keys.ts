import { show } from "../../../core/errors.js";
import { memoize } from "../../../core/memoize.js";
import type { Field } from "../../../core/model.js";
import { protoJsonName } from "../../../core/names.js";
import { unsupported } from "../../../values/fault.js";
import { byName } from "../by-name.js";

export function protoKeys(field: Field): readonly [string, string] {
  return [protoJsonName(field), field.name];
}

const ownersOf = /*@__PURE__*/ memoize((all: readonly Field[]) => byName(all, protoKeys));

/**
 * The key to write for one of `all` the fields of a type. proto2 lets `a_b` and `aB` share a JSON name, and one field's
 * `json_name` may be another's name; a field then takes its other spelling, so that it reads back as itself.
 */
export function protoKey(field: Field, all: readonly Field[], original: boolean): string {
  const [usual, schemaName] = protoKeys(field);
  const key = (original ? [schemaName, usual] : [usual, schemaName]).find((name) => ownersOf(all).get(name) === field);
  if (key === undefined) throw unsupported(`other fields have both JSON names of the field ${show(schemaName)}`);
  return key;
}
