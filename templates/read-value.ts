import { isUnit, resolve, type Definition, type EnumType, type Type } from "#ir";
import { fromBitsName } from "#runtime/binary";
import { SGROUP, scalarInfo, type Scalar } from "#runtime/core";
import { moduleRef } from "./native.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom } from "./type-names.js";

/** Where a value is read, as expressions. */
export interface ReadSite {
  readonly tag: number;
  /** The halves of the number after the tag. */
  readonly low: string;
  readonly high: string;
  /** Where a value with a length ends. */
  readonly stop: string;
  /** The value that the same field had before, to merge into. */
  readonly previous?: string | undefined;
}

/** A field whose head the reader's loop has read. */
export function siteOf(tag: number, previous?: string): ReadSite {
  return { tag, low: "low", high: "high", stop: "pos", previous };
}

/** A message's reader or writer: the function itself in its own file, else through its schema. */
export function wireFunction(verb: "read" | "write", type: Definition, scope: Scope): string {
  const isLocal = type.module === scope.module && (isCustom(type) || !isUnit(type));
  return isLocal ? `${scope.name(type)}$${verb}` : `${moduleRef(type, scope)}.schema.${verb}`;
}

/** The enum, if it is one whose numbers without a name are unknown fields. */
export function closedEnumOf(type: Type): EnumType | undefined {
  const target = resolve(type);
  return !isCustom(type) && typeof target !== "string" && target.kind === "enum" && !target.open ? target : undefined;
}

/** Whether reading the type looks at the high half of a number. */
export function needsHigh(type: Type): boolean {
  const target = resolve(type);
  return typeof target === "string" && /64|double|bool|^u?int$/.test(target);
}

function readScalar(scalar: Scalar, { low, high, stop }: ReadSite, scope: Scope): string {
  if (scalar === "bytes") return `${scope.runtime("readBytes")}(r, ${stop})`;
  if (scalarInfo(scalar).kind === "string") {
    return `${scope.runtime(scalar === "string" ? "readString" : "readUncheckedString")}(r, ${stop})`;
  }
  const convert = fromBitsName(scope.scalar(scalar));
  return convert === "toInt32" ? low : `${scope.runtime(convert)}(${low}${needsHigh(scalar) ? `, ${high}` : ""})`;
}

/** The expression that reads one value. */
export function readValue(type: Type, site: ReadSite, scope: Scope): string {
  const { tag, low, stop, previous } = site;
  if (typeof type === "string") return readScalar(type, site, scope);
  if (type.kind === "alias") {
    const target = type.fields[0]!.type;
    if (!type.custom) return readValue(target, site, scope);
    const stored = readValue(target, { ...site, previous: undefined }, scope);
    return `${scope.imported(type.custom.decode, type.module, "value")}(${stored})`;
  }
  if (type.kind === "enum") {
    return `${scope.runtime(type.open ? "toOpenEnum" : "toClosedEnum")}(${low}, ${schemaRef(type, scope)})`;
  }
  const read = wireFunction("read", type, scope);
  const merged = previous === undefined ? "" : `, ${previous}`;
  if (tag % 8 === SGROUP) return `${scope.runtime("readGroup")}(r, ${tag}, end, ${read}${merged})`;
  return `${read}(r, ${stop}${merged})`;
}
