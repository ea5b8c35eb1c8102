import { isUnit, resolve, type Definition, type Type } from "#ir";
import { SGROUP, scalarInfo, type Scalar } from "#runtime/core";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom } from "./type-names.js";

/** Where a value is read, as expressions. */
export interface ReadSite {
  readonly tag: number;
  readonly end: string;
  /** The value that the same field had before, to merge into. */
  readonly previous?: string | undefined;
  /** The record that keeps a closed enum's unknown numbers. */
  readonly record?: string | undefined;
}

/** The name of a scalar's primitive: `readInt32`, `writeBool`. */
export function primitive(verb: "read" | "write", scalar: Scalar, scope: Scope): string {
  if (scalar === "string") return scope.runtime(`${verb}Utf8`);
  const { base } = scalarInfo(scalar);
  return scope.runtime(verb + base[0]!.toUpperCase() + base.slice(1));
}

/** A message's reader or writer: the function itself in its own file, else through its schema. */
export function wireFunction(verb: "read" | "write", type: Definition, scope: Scope): string {
  const isLocal = type.module === scope.module && (isCustom(type) || !isUnit(type));
  return isLocal ? `${scope.name(type)}$${verb}` : `${scope.name(type)}.schema.${verb}`;
}

/** Whether a number without a name goes to the unknown fields, so that `readValue` may give `undefined`. */
export function mayBeUnknown(type: Type, { record }: ReadSite): boolean {
  const target = resolve(type);
  return (
    record !== undefined && !isCustom(type) && typeof target !== "string" && target.kind === "enum" && !target.open
  );
}

/** The expression that reads one value. */
export function readValue(type: Type, site: ReadSite, scope: Scope): string {
  const { tag, end, previous, record } = site;
  if (typeof type === "string") {
    const { kind, long, holder } = scalarInfo(scope.scalar(type));
    const extra =
      type === "string:unchecked" ? `, ${end}, true` : kind === "string" || kind === "bytes" ? `, ${end}` : "";
    const read = `${primitive("read", type, scope)}(r${extra})`;
    if (!long || holder === "bigint") return read;
    return holder === "string" ? `${read}.toString()` : `${scope.runtime("exactNumber")}(${read})`;
  }
  if (type.kind === "alias") {
    const target = type.fields[0]!.type;
    if (!type.custom) return readValue(target, site, scope);
    return `${scope.imported(type.custom.decode, type.module, "value")}(${readValue(target, { tag, end }, scope)})`;
  }
  if (type.kind === "enum") {
    if (type.open) return `${scope.runtime("readOpenEnum")}(r, ${schemaRef(type, scope)})`;
    const read = `${scope.runtime("readEnum")}(r, ${schemaRef(type, scope)}, ${tag}`;
    return record === undefined ? `${read})!` : `${read}, ${record})`;
  }
  const read = wireFunction("read", type, scope);
  const merged = previous === undefined ? "" : `, ${previous}`;
  if (tag % 8 === SGROUP) return `${scope.runtime("readGroup")}(r, ${tag}, ${end}, ${read}${merged})`;
  return `${read}(r, ${scope.runtime("readEnd")}(r, ${end})${merged})`;
}
