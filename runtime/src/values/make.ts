import { emptyList, emptyMap, emptyObject } from "../core/empty.js";
import { GenError } from "../core/errors.js";
import { MAX_INIT_DEPTH } from "../core/limits.js";
import type { Draft, Field, RecordSchema, Scalar, Schema, Type } from "../core/model.js";
import { engineFault, toGenError } from "./fault.js";
import { keyOf, objectOf, type ObjectMap } from "./maps.js";
import { caseOf, isUnit, optionOf, propertyOf, type Case } from "./record.js";
import { isValue } from "./set.js";
import { fitsRecord, isMap, isRecord } from "./shape.js";
import type { Shorthand } from "./shorthand.js";

// `make` fills in what an init leaves out and checks nothing: `gen` does, with a path.

/** A map in an init. In a plain object, keys that are not strings stand in their decimal or `true`/`false` form. */
export type MapInit<K, V> =
  | ReadonlyMap<K, V>
  | { readonly [Key in K extends boolean ? `${K}` : K extends bigint ? `${bigint}` | number : K & PropertyKey]?: V };

/** What an object has under a name such as `constructor` when an init leaves that field out. */
export type Inherited<Name extends string> = Name extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[Name]
  : never;

/** A field of an init whose name is also one of `Object.prototype`'s. */
export function ownProperty<T>(value: T): Exclude<T, Inherited<"constructor">> {
  return (typeof value === "function" ? undefined : value) as Exclude<T, Inherited<"constructor">>;
}

export function toMap<K, V>(
  init: MapInit<K, unknown> | undefined,
  key: Scalar,
  type?: Type,
  copy = false,
): ReadonlyMap<K, V> {
  if (init === undefined || init === null) return emptyMap;
  if (isMap(init) ? type === undefined : !isRecord(init)) return init as ReadonlyMap<K, V>;
  const entries = isMap(init) ? [...init] : Object.entries(init).map(([text, value]) => [keyOf(text, key), value]);
  return new Map(
    entries.map(([k, value]) => [k as K, (type === undefined ? value : complete(type, value, copy)) as V]),
  );
}

/** `toMap`, for a map that is held as an object. */
export function toObjectMap<V>(init: object | undefined, type?: Type): ObjectMap<V> {
  if (init === undefined || init === null) return emptyObject;
  // A key that is an object has no spelling.
  const fits = isMap(init)
    ? [...init.keys()].every((key) => Object(key) !== key)
    : type !== undefined && isRecord(init);
  if (!fits) return init as ObjectMap<V>;
  const entries = isMap(init) ? [...init] : Object.entries(init);
  return objectOf(entries.map(([key, value]) => [key, (type === undefined ? value : complete(type, value)) as V]));
}

/** A record's `make`, given the one for its proper inits. Anything else stays as it is, for `gen` to refuse. */
export function guardedMake(
  schema: Schema,
  make: (init: Draft) => unknown,
  expand?: Shorthand,
): (init?: unknown) => unknown {
  return (given = {}) => {
    const init = expand ? expand(schema, given) : given;
    return fitsRecord(schema, init) ? make(init) : given;
  };
}

/** A list of records in generated code. */
export function makeList<Init, T>(list: readonly Init[] | undefined, make: (init: Init) => T): readonly T[] {
  if (!Array.isArray(list)) return (list ?? emptyList) as readonly never[];
  return list.map((init: Init) => (init === undefined ? (init as never) : make(init)));
}

let depth = 0;

/** Parts that are already whole. Without it, building a chain link by link would copy the chain for each link. */
const whole = /*@__PURE__*/ new WeakMap<object, Type>();

/**
 * Turns an init of any type into a value. Within a user's own type it is told to `copy` every array and map, since an
 * init's may be read-only where the value's are not.
 */
export function complete<T>(type: Schema<T>, init: undefined): undefined;
export function complete<T>(type: Schema<T>, init: NonNullable<unknown>): T;
export function complete<T>(type: Schema<T>, init: unknown): T | undefined;
export function complete(type: Type, init: unknown, copy?: boolean): unknown;
export function complete(type: Type, init: unknown, copy = false): unknown {
  if (typeof type === "string" || type.kind === "enum" || init === undefined || init === null) return init;
  if (type.kind === "alias" && !type.userType)
    return type.conversion ? init : complete(type.fields[0].type, init, copy);
  if (whole.get(init) === type) return init;
  if (depth === MAX_INIT_DEPTH) {
    throw new GenError(`an init of ${type.typeName} contains itself, or nests too deep`, { code: "too_deep" });
  }
  depth++;
  try {
    const value = completeAs(type, init, copy);
    // Copying a few levels costs less than remembering them.
    if (depth % 8 === 0 && value !== init) whole.set(Object(value), type);
    return value;
  } catch (error) {
    // The caller may have used much of the stack already.
    const fault = depth === 1 && engineFault(error);
    throw fault ? toGenError(fault) : error;
  } finally {
    depth--;
  }
}

/** One level of `complete`. */
export function completeAs(type: Schema, init: NonNullable<unknown>, copy: boolean): unknown {
  switch (type.kind) {
    case "record":
      return copy ? makeRecord(type, init, copy) : type.make(init as never);
    case "list":
      return completeField(type.fields[0], init, copy);
    case "variant":
      return completeCase(type, undefined, init, copy);
    case "enum":
      return init;
    case "alias":
      if (!type.userType || typeof init !== "object") return init;
      return copy || !isValue(type, init) ? type.userType.make(init) : init;
  }
}

/** Turns the init of a variant, or of a record's oneof, into a value. */
export function completeCase<T>(schema: Schema, oneof: string | undefined, init: unknown, copy = false): T {
  const option = optionOf((schema as RecordSchema).fields, oneof, init);
  if (option === undefined) return init as T;
  const { value = isUnit(option.type) ? {} : undefined } = init as Case;
  return caseOf(option, complete(option.type, value, copy)) as T;
}

function completeField({ type, key, mode, asObject }: Field, init: unknown, copy: boolean): unknown {
  const plain = !copy && (typeof type === "string" || type.kind === "enum");
  if (asObject) return toObjectMap(init as object, plain ? undefined : type);
  if (key !== undefined) return toMap(init as MapInit<unknown, unknown>, key, plain ? undefined : type, copy);
  if (plain) return init;
  if (mode !== "repeated") return complete(type, init, copy);
  return Array.isArray(init) ? init.map((item) => complete(type, item, copy)) : init;
}

/** A record's `make`, from its schema alone. */
export function makeRecord(schema: RecordSchema, init: Draft, copy = false): object {
  const draft = schema.blank() as Draft;
  for (const field of schema.fields) {
    const property = propertyOf(field);
    const given = property in Object.prototype ? ownProperty(init[property]) : init[property];
    if (given === undefined || (given === null && draft[property] !== undefined)) continue;
    if (field.oneof === undefined) draft[property] = completeField(field, given, copy);
    else draft[property] ??= completeCase(schema, property, given);
  }
  return withUnknown(init, draft);
}

/** Carries over the unknown fields of a value that is passed as an init. */
export function withUnknown<T extends object>(init: object, value: T): T {
  const { $unknown } = init as Draft;
  if ($unknown !== undefined) (value as Draft).$unknown = $unknown;
  return value;
}
