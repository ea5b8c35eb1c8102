import type { EnumType, Field, RecordType, VariantType } from "#ir";
import { access, block, bracketed, indent, paragraphs, propertyKey, quote, statement, type Code } from "../code.js";
import { isInherited } from "../make.js";
import type { Scope } from "../scope.js";
import {
  asUserType,
  defaultLiteral,
  isCollection,
  userLiteral,
  placeOf,
  toUserType,
  toStored,
  valueOf,
} from "./held.js";
import { storedOf, type Outer } from "./lower.js";

/** The bodies of the two functions: from the user's `v` to the stored `x`, and back. */
type Bodies = [encode: Code, decode: Code];

/** The functions `$encode` and `$decode`. They convert one level, and leave the checks of values to the formats. */
export function conversionTemplate(outer: Outer, scope: Scope): string {
  const stored = storedOf(outer);
  const [userType, ours] = [scope.name(outer), scope.name(stored)];
  const [encode, decode] = bodies(outer, scope);
  return paragraphs(
    block(`function ${outer.tsName}$encode(v: ${userType}): ${ours} {`, encode),
    block(`function ${outer.tsName}$decode(x: ${ours}): ${userType} {`, decode),
  );
}

function bodies(outer: Outer, scope: Scope): Bodies {
  const stored = storedOf(outer);
  if (stored.kind === "enum") return enumBodies(stored, scope);
  if (stored.kind === "variant") return variantBodies(stored, outer, scope);
  if (stored.kind === "record" && outer.userType.shape !== "bare") {
    return [recordEncode(stored, outer, scope), recordDecode(stored, outer, scope)];
  }
  const field = stored.fields[0]!;
  const property = stored.kind === "record" ? scope.property(field, stored) : undefined;
  const value = toStored(field, "v", scope);
  const held = userValue(field, property === undefined ? "x" : `x.${property}`, scope);
  return [`return ${property === undefined ? value : `{ ${property}: ${value} }`};`, `return ${held};`];
}

function switchOn(
  subject: string,
  clauses: readonly (readonly [labels: string[], result: string])[],
  otherwise?: string,
): string {
  return block(`switch (${subject}) {`, [
    clauses.map(([labels, result]) => [labels.map((label) => `case ${label}:`), indent(`return ${result};`)]),
    otherwise !== undefined && ["default:", indent(`return ${otherwise};`)],
  ]);
}

function enumBodies({ values, typeName }: EnumType, scope: Scope): Bodies {
  const pairs = values.map(({ name, userType: value = name }) => [quote(name), userLiteral(value)] as const);
  return [
    switchOn(
      "v as unknown",
      pairs.map(([name, value]) => [[value], name]),
      `${scope.runtime("refuse")}(${quote(typeName)}, v)`,
    ),
    switchOn(
      "x",
      pairs.map(([name, value]) => [[name], asUserType(value, true)]),
    ),
  ];
}

function variantBodies(variant: VariantType, outer: Outer, scope: Scope): Bodies {
  const tag = outer.userType.tag!;
  const tagsOf = (option: Field): string[] => option.userType!.tags!.map(userLiteral);
  const clauses = variant.fields.map((option) => {
    const value = asUserType("v", option.userType?.opaque);
    return [tagsOf(option), `{ case: ${quote(scope.property(option, variant))}, value: ${value} }`] as const;
  });
  const expected = `${tag} to be ${variant.fields.flatMap(tagsOf).join(" or ")}`;
  const found = `${scope.global("Object")}(v)`;
  const otherwise = `${scope.runtime("refuse")}(${quote(expected)}, ${access(found, tag)})`;
  const opaque = variant.fields.some((option) => option.userType?.opaque);
  return [switchOn(access("v", tag, "?.") + (opaque ? " as unknown" : ""), clauses, otherwise), "return x.value;"];
}

function recordEncode(record: RecordType, outer: Outer, scope: Scope): Code {
  const { fields } = record;
  const isTuple = outer.userType.shape === "tuple";
  const values = fields.map((field) => toStored(field, valueOf(field, outer, scope), scope));
  if (!isTuple && fields.every((field, index) => values[index] === placeOf(field, outer, scope))) {
    return fields.length === 0 ? "return v as object;" : "return v;";
  }
  const members = fields.map((field, index) => `${propertyKey(scope.property(field, record))}: ${values[index]}`);
  const object = bracketed("{", members, "}");
  const refuse = (expected: string): string => `return ${scope.runtime("refuse")}(${quote(expected)}, v);`;
  if (isTuple) {
    const wrong = `!${scope.global("Array")}.isArray(v as unknown) || v.length > ${fields.length}`;
    return [statement(`if (${wrong})`, refuse(`an array of at most ${fields.length} elements`)), `return ${object};`];
  }
  return [
    statement(`if (!${scope.runtime("isRecord")}(v as unknown))`, refuse(record.typeName)),
    `return ${scope.runtime("withUnknown")}<${scope.name(record)}>(v, ${object});`,
  ];
}

function isThere(field: Field, stored: string): string {
  return isCollection(field) ? `${stored}.${field.mode === "map" ? "size" : "length"} > 0` : `${stored} !== undefined`;
}

/** The user's value of a field that always has one, be it `null` or the default. */
function userValue(field: Field, stored: string, scope: Scope): string {
  const { unset, opaque } = field.userType ?? {};
  const value = toUserType(field, stored, scope);
  if (isCollection(field)) return asUserType(unset ? `${isThere(field, stored)} ? ${value} : ${unset}` : value, opaque);
  const fallback = unset === "null" ? "null" : field.mode === "optional" && !unset && defaultLiteral(field, scope);
  return asUserType(fallback ? `${value} ?? ${fallback}` : value, opaque);
}

function recordDecode(record: RecordType, outer: Outer, scope: Scope): Code {
  const name = scope.name(outer);
  const isTuple = outer.userType.shape === "tuple";
  const given = (field: Field): string => access("x", scope.property(field, record));
  const optional = record.fields.filter((field) => field.userType?.unset === "missing");
  const members = [
    ...(outer.userType.constants ?? []).map(
      ({ property, value, opaque }) => `${propertyKey(property)}: ${asUserType(userLiteral(value), opaque)}`,
    ),
    ...record.fields
      .filter((field) => field.userType?.unset !== "missing")
      .map(
        (field) =>
          (isTuple ? "" : `${propertyKey(scope.property(field, record))}: `) + userValue(field, given(field), scope),
      ),
  ];
  const start = isTuple ? bracketed("[", members, "]") : bracketed("{", members, "}");
  const finished = (value: string): string =>
    isTuple ? `return ${value};` : `return ${scope.runtime("withUnknown")}<${name}>(x, ${value});`;
  if (optional.length === 0) return [isTuple && members.length === 0 && "void x;", finished(start)];
  // To TypeScript, every object has a `constructor` of the wrong type.
  const inherits = optional.some((field) => isInherited(field.tsName ?? ""));
  return [
    `const v: ${scope.runtime("Draft")}<${name}> = ${asUserType(start, inherits)};`,
    optional.map((field) => {
      const value = asUserType(toUserType(field, given(field), scope), field.userType?.opaque);
      return statement(`if (${isThere(field, given(field))})`, `${placeOf(field, outer, scope)} = ${value};`);
    }),
    finished("v"),
  ];
}
