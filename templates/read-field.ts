import { resolve, type Field, type Type } from "#ir";
import { fromBitsName, itemTag, packedTag, packedWidth } from "#runtime/binary";
import { SGROUP } from "#runtime/core";
import { quote, type Code } from "./code.js";
import type { Branch } from "./read-loop.js";
import { closedEnumOf, needsHigh, readValue, siteOf, type ReadSite } from "./read-value.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom } from "./type-names.js";

/** Where a field's value goes. */
export interface Target {
  /** The expression that holds it. */
  readonly place: string;
  /** Whether `v` is a record, which keeps a closed enum's unknown numbers. */
  readonly inRecord: boolean;
  /** The type has `MANY_FIELDS`. */
  readonly isWide?: boolean;
}

/** Reads a value and stores it, unless it goes to the unknown fields. */
function valueBranch(
  type: Type,
  site: ReadSite,
  inRecord: boolean,
  store: (x: string) => string,
  scope: Scope,
): Branch {
  const closed = inRecord && closedEnumOf(type);
  const body: Code = closed
    ? [
        `const name = ${schemaRef(closed, scope)}.names[low];`,
        `if (name === undefined) ${scope.runtime("keepField")}(r, v, start, pos);`,
        `else ${store("name")}`,
      ]
    : [store(readValue(type, site, scope)), site.tag % 8 === SGROUP && "pos = r.pos;"];
  return { tag: site.tag, body, declares: Boolean(closed), needsHigh: needsHigh(type) };
}

/** A field that is neither a map nor in a oneof. */
export function fieldBranches(field: Field, { place, inRecord }: Target, scope: Scope): Branch[] {
  const tag = itemTag(field);
  if (field.mode !== "repeated") {
    return [valueBranch(field.type, siteOf(tag, place), inRecord, (x) => `${place} = ${x};`, scope)];
  }
  const append = (x: string): string => `${place} = ${scope.runtime("append")}(${place}, ${x});`;
  const item = valueBranch(field.type, siteOf(tag), inRecord, append, scope);
  const runTag = packedTag(field);
  if (runTag === undefined) return [item];
  return [item, { tag: runTag, body: `${place} = ${readRun(field, { place, inRecord }, scope)};` }];
}

/** A member of a oneof, or an option of a variant. */
export function caseBranch(option: Field, name: string, { place, inRecord, isWide }: Target, scope: Scope): Branch {
  const tag = itemTag(option);
  if (option.mode === "flag") {
    const body = `if (${readValue("bool", siteOf(tag), scope)}) ${place} = { case: ${quote(name)} };`;
    return { tag, body, needsHigh: true };
  }
  if (isWide) {
    const previous = `${scope.runtime("valueOfCase")}(${place}, ${quote(name)})`;
    const store = (x: string): string => `${place} = ${scope.runtime("toCase")}(${quote(name)}, ${x});`;
    return valueBranch(option.type, siteOf(tag, previous), inRecord, store, scope);
  }
  const previous = `${place}?.case === ${quote(name)} ? ${place}.value : undefined`;
  const store = (x: string): string => `${place} = { case: ${quote(name)}, value: ${x} };`;
  return valueBranch(option.type, siteOf(tag, previous), inRecord, store, scope);
}

/** Whether the runtime has a loop of its own for packed runs of this type. */
export function isPacked32(type: Type): boolean {
  return !isCustom(type) && ["int32", "uint32", "sint32"].includes(resolve(type) as string);
}

/** The same for floats, whose loop takes their width. */
export function isPackedFloat(type: Type): boolean {
  return !isCustom(type) && ["float", "double"].includes(resolve(type) as string);
}

function readRun(field: Field, { place, inRecord }: Target, scope: Scope): string {
  const tag = itemTag(field);
  const type = resolve(field.type);
  const call = (name: string, ...more: (string | number)[]): string =>
    `${scope.runtime(name)}(${["r", "pos", place, ...more].join(", ")})`;
  if (isCustom(field.type)) {
    const convert = `(low${needsHigh(type) ? ", high" : ""}) => ${readValue(field.type, siteOf(tag), scope)}`;
    return call("readPacked", packedWidth(type), convert);
  }
  if (typeof type !== "string") return call("readPackedEnum", schemaRef(type, scope), tag, ...(inRecord ? ["v"] : []));
  if (isPacked32(type)) return call("readPacked32", schemaRef(type, scope));
  if (isPackedFloat(type)) return call("readPackedFloats", packedWidth(type));
  if (type === "bool") return call("readPackedBools");
  return call("readPacked", packedWidth(type), scope.runtime(fromBitsName(scope.scalar(type))));
}
