import { isMap } from "../binary/writer.js";
import { emptyMap } from "../core/empty.js";
import { GenError } from "../core/errors.js";
import type { Draft, Field, RecordSchema, Scalar, Schema, Type } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { caseOf, type Case } from "./record.js";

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

/** A key that is not in its plain form stays a string, for `gen` to refuse. */
function keyOf(text: string, type: Scalar): unknown {
  const { kind, holder } = scalarInfo(type);
  if (kind === "bool") return text === "true" || (text !== "false" && text);
  if (kind !== "integer" || holder === "string" || !/^(0|-?[1-9]\d{0,19})$/.test(text)) return text;
  return holder === "bigint" ? BigInt(text) : Number(text);
}

export function toMap<K, V>(init: MapInit<K, unknown> | undefined, key: Scalar, type?: Type): ReadonlyMap<K, V> {
  if (init === undefined || init === null) return emptyMap;
  if (isMap(init) && type === undefined) return init as ReadonlyMap<K, V>;
  const entries = isMap(init) ? [...init] : Object.entries(init).map(([text, value]) => [keyOf(text, key), value]);
  return new Map(entries.map(([k, value]) => [k as K, (type === undefined ? value : complete(type, value)) as V]));
}

/** Only an init that contains itself, or is far past any `maxDepth`, gets this deep. */
const MAX_INIT_DEPTH = 1000;
let depth = 0;

/** Parts that are already whole. Without it, building a chain link by link would copy the chain for each link. */
const whole = /*@__PURE__*/ new WeakMap<object, Type>();

/** Turns an init of any type into a value. */
export function complete<T>(type: Schema<T>, init: undefined): undefined;
export function complete<T>(type: Schema<T>, init: NonNullable<unknown>): T;
export function complete<T>(type: Schema<T>, init: unknown): T | undefined;
export function complete(type: Type, init: unknown): unknown;
export function complete(type: Type, init: unknown): unknown {
  if (typeof type === "string" || type.kind === "enum" || typeof init !== "object" || init === null) return init;
  if (type.kind === "alias") return type.conversion ? init : complete(type.fields[0].type, init);
  if (whole.get(init) === type) return init;
  if (depth === MAX_INIT_DEPTH) throw new GenError(`an init of ${type.typeName} contains itself, or nests too deep`);
  depth++;
  try {
    const value =
      type.kind === "record"
        ? type.make(init as never)
        : type.kind === "list"
          ? completeField(type.fields[0], init)
          : completeCase(type, undefined, init);
    // Copying a few levels costs less than remembering them.
    if (depth % 8 === 0) whole.set(value as object, type);
    return value;
  } finally {
    depth--;
  }
}

/** Turns the init of a variant, or of a record's oneof, into a value. */
export function completeCase<T>(schema: Schema, oneof: string | undefined, init: unknown): T {
  const chosen = init as Case | undefined;
  const option =
    chosen &&
    schema.kind !== "enum" &&
    schema.fields.find((field) => field.oneof === oneof && field.property === chosen.case);
  if (!option) return init as T;
  return caseOf(
    option,
    complete(option.type, chosen.value === undefined && isUnit(option.type) ? {} : chosen.value),
  ) as T;
}

export function isUnit(type: Type): boolean {
  if (typeof type === "string") return false;
  return type.kind === "alias"
    ? !type.conversion && isUnit(type.fields[0].type)
    : type.kind === "record" && type.fields.length === 0;
}

function completeField({ type, key, mode }: Field, init: unknown): unknown {
  const plain = typeof type === "string" || type.kind === "enum";
  if (key !== undefined) return toMap(init as MapInit<unknown, unknown>, key, plain ? undefined : type);
  if (plain) return init;
  return mode === "repeated" && Array.isArray(init) ? init.map((item) => complete(type, item)) : complete(type, init);
}

/** A record's `make`, from its schema alone. */
export function makeRecord(schema: RecordSchema, init: Draft = {}): object {
  const draft = schema.blank() as Draft;
  for (const field of schema.fields) {
    const property = field.oneof ?? field.property;
    const given = property in Object.prototype ? ownProperty(init[property]) : init[property];
    if (given === undefined || (given === null && draft[property] !== undefined)) continue;
    if (field.oneof === undefined) draft[property] = completeField(field, given);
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
