import {
  SourceError,
  isField,
  membersOf,
  propertyOf,
  runtimeTypeOf,
  type Field,
  type Named,
  type RecordType,
  type Type,
} from "#ir";
import { scalarInfo, type Scalar } from "#runtime/core";
import { zeroOf } from "#runtime/values";
import { bracketed, quote } from "./code.js";
import { moduleRef, nativeForm } from "./native.js";
import type { Scope } from "./scope.js";
import { isCustom } from "./type-names.js";

interface Case {
  readonly case: string;
  readonly value?: unknown;
}

/** A value of the IR as an expression. `field` is where the schema gives it. */
export function literal(type: Type, value: unknown, field: Field, scope: Scope): string {
  if (typeof type === "string") return scalarLiteral(type, value, field, scope);
  switch (type.kind) {
    case "enum":
      return typeof value === "string"
        ? quote(scope.localName(type, value))
        : `${scope.name(type)}.fromNumber(${Number(value)})`;
    case "alias": {
      const stored = literal(type.fields[0]!.type, value, field, scope);
      return type.custom ? `${scope.imported(type.custom.decode, type.module, "value")}(${stored})` : stored;
    }
    case "list":
      return fieldLiteral(type.fields[0]!, value, scope);
    case "variant":
      return caseLiteral(type.fields, type, value as Case, scope);
    case "record":
      // A .proto gives a message no default, so this is the smallest value of a required field.
      if (nativeForm(type, scope)) return `${moduleRef(type, scope)}.default()`;
      return recordLiteral(type, value as Record<string, unknown>, scope);
  }
}

function fallbackOf(field: Field): unknown {
  const { type } = field;
  // Asking a record for its zero, which it lacks, would build a whole module.
  const none = isCustom(type) || (typeof type !== "string" && type.kind === "record");
  return field.default ?? (none ? undefined : zeroOf(runtimeTypeOf(type)));
}

/** Whether an optional field has a value to give while it is unset. */
export function hasFallback(field: Field): boolean {
  return fallbackOf(field) !== undefined;
}

export function fallbackLiteral(field: Field, scope: Scope): string | undefined {
  return hasFallback(field) ? literal(field.type, fallbackOf(field), field, scope) : undefined;
}

export function zeroLiteral(type: Type, field: Field, scope: Scope): string {
  return literal(type, zeroOf(runtimeTypeOf(type)), field, scope);
}

function scalarLiteral(scalar: Scalar, value: unknown, field: Field, scope: Scope): string {
  const { kind, holder } = scalarInfo(scope.scalar(scalar));
  if (kind === "string") return quote(value as string);
  if (kind === "bytes") {
    const bytes = value as Uint8Array;
    return bytes.length === 0
      ? scope.runtime("emptyBytes")
      : `new ${scope.global("Uint8Array")}([${bytes.join(", ")}])`;
  }
  const text = Object.is(value, -0) ? "-0" : String(value);
  if (kind !== "integer") return text.replace(/NaN|Infinity/, (name) => scope.global(name));
  if (holder === "number" && !Number.isSafeInteger(Number(text))) {
    throw new SourceError(`the default of ${field.name}, ${text}, does not fit a number exactly`, field.position);
  }
  if (holder === "bigint")
    return text === "0" ? scope.runtime("bigZero") : `${scope.runtime("bigInt")}(${quote(text)})`;
  return holder === "string" ? quote(text) : text;
}

function fieldLiteral(field: Field, value: unknown, scope: Scope): string {
  const item = (held: unknown): string => literal(field.type, held, field, scope);
  const { key } = field;
  if (key !== undefined) {
    const entries = [...(value as Map<unknown, unknown>)].map(
      ([k, v]) => `[${literal(key, k, field, scope)}, ${item(v)}]`,
    );
    return bracketed(`new ${scope.global("Map")}([`, entries, "])");
  }
  if (field.mode !== "repeated") return item(value);
  const items = value as readonly unknown[];
  return items.length === 0 ? scope.runtime("emptyList") : bracketed("[", items.map(item), "]");
}

function caseLiteral(options: readonly Field[], owner: Named, chosen: Case, scope: Scope): string {
  const option = options.find((candidate) => propertyOf(candidate) === chosen.case)!;
  const value = option.mode !== "flag" && `value: ${literal(option.type, chosen.value, option, scope)}`;
  return bracketed("{", [`case: ${quote(scope.property(option, owner))}`, value], "}");
}

function recordLiteral(record: RecordType, value: Record<string, unknown>, scope: Scope): string {
  const members = membersOf(record).map((member) => {
    const held = value[propertyOf(member)];
    if (held === undefined) return undefined;
    if (!isField(member)) {
      const options = record.fields.filter(({ oneof }) => oneof === member);
      return `${scope.property(member, record)}: ${caseLiteral(options, record, held as Case, scope)}`;
    }
    return !isLeftOut(member, held) && `${scope.property(member, record)}: ${fieldLiteral(member, held, scope)}`;
  });
  return `${scope.name(record)}.make(${members.some(Boolean) ? bracketed("{", members, "}") : ""})`;
}

function isLeftOut({ mode, type }: Field, held: unknown): boolean {
  if (mode === "repeated" || mode === "map") return [...(held as Iterable<unknown>)].length === 0;
  return (mode === "implicit" || mode === "flag") && Object.is(held, zeroOf(runtimeTypeOf(type)));
}
