// `set_` takes what `make` takes. A value that lacks nothing is stored itself, since programs compare by identity.

import { MAX_INIT_DEPTH } from "../core/limits.js";
import type { Draft, Field, RecordSchema, Schema, Type } from "../core/model.js";
import { engineFault } from "./fault.js";
import { optionOf, propertyOf, type Case } from "./record.js";
import { isMap, isRecord } from "./shape.js";

/** What `set_` stores for an init of one of a record's properties. */
export function completeProperty<T, Property extends keyof T & string>(
  schema: Schema<T>,
  record: T,
  property: Property,
  init: unknown,
): T[Property] {
  try {
    if (isValue(schema, { ...record, [property]: init }, record)) return init as T[Property];
  } catch (error) {
    // Where the stack ends before the limit on depth does, `make` has the error for that.
    if (!engineFault(error)) throw error;
  }
  const maker = schema.kind === "alias" ? schema.userType! : (schema as RecordSchema);
  return (maker.make({ [property]: init } as never) as T)[property];
}

/** A copy of a record with one property replaced. */
export function withProperty<T>(record: T, property: string, value: unknown): T {
  return { ...record, [property]: value };
}

/** Parts that were found whole. Without it, a chain that is built link by link would be walked for each link. */
const whole = /*@__PURE__*/ new WeakMap<object, Type>();

/** Whether an init leaves nothing for `make` to fill in. What it shares with a `previous` value is not looked at. */
export function isValue(type: Type, init: unknown, previous?: unknown, depth = 0): boolean {
  if (init === previous || typeof type === "string" || type.kind === "enum" || depth > MAX_INIT_DEPTH) return true;
  if (whole.get(init as object) === type) return true;
  const fits = (field: Field, held: unknown, old?: unknown): boolean => holdsValue(field, held, old, depth + 1);
  const fitsCase = (oneof: string | undefined, chosen: unknown, old: unknown): boolean => {
    const option = optionOf(type.fields, oneof, chosen);
    if (chosen === old || option === undefined || option.mode === "flag") return true;
    return (chosen as Case).value !== undefined && fits(option, (chosen as Case).value);
  };
  let result: boolean;
  if (type.kind === "alias") {
    const isStored = (stored: unknown, old: unknown): boolean => isValue(type.fields[0].type, stored, old, depth);
    if (!type.conversion) return isStored(init, previous);
    result = !type.userType || typeof init !== "object" || !init || type.userType.isValue(init, previous, isStored);
  } else if (type.kind === "list") result = fits(type.fields[0], init, previous);
  else if (!isRecord(init)) result = false;
  else if (type.kind === "variant") result = fitsCase(undefined, init, previous);
  else {
    result = type.fields.every((field) => {
      const [held, old] = [init[propertyOf(field)], (previous as Draft | undefined)?.[propertyOf(field)]];
      return field.oneof === undefined ? fits(field, held, old) : fitsCase(field.oneof, held, old);
    });
  }
  if (result && depth % 8 === 7) whole.set(Object(init), type);
  return result;
}

function holdsValue({ type, mode, asObject }: Field, held: unknown, previous: unknown, depth: number): boolean {
  // An init that leaves out a field named `constructor` seems to have a function there.
  if (typeof held === "function" && typeof type === "string") return false;
  if (held === undefined || held === null) return mode === "optional" || mode === "required";
  if (mode !== "repeated" && mode !== "map") return isValue(type, held, previous, depth);
  if (held === previous) return true;
  if (mode === "map") {
    const items = asObject ? isRecord(held) && Object.values(held) : isMap(held) && [...held.values()];
    return items && items.every((item) => isValue(type, item, undefined, depth));
  }
  return !Array.isArray(held) || held.every((item, i) => isValue(type, item, (previous as unknown[])?.[i], depth));
}
