import { resolve, runtimeTypeOf, type Field, type RecordType, type Type, type VariantType } from "#ir";
import { zeroOf } from "#runtime/values";
import { block, indent, propertyKey, quote, union, type Code } from "../code.js";
import { docComment, summaryComment } from "../doc.js";
import { literal } from "../literal.js";
import type { Scope } from "../scope.js";
import { typeName } from "../type-names.js";
import { asUserType, isCollection, mayInherit, userLiteral, presentType, propertyType, valueOf } from "./held.js";
import { fieldsOf, storedOf, type Outer } from "./lower.js";

/** The members of a module, besides those of every `Codec`. */
export interface Members {
  readonly signatures: Code;
  /** Those that the runtime does not supply. */
  readonly values: readonly Code[];
}

/** Whether the type has an `$Init`: an object, or a union of objects. */
export function hasUserInit(type: Type): type is Outer {
  if (typeof type === "string" || type.kind !== "alias" || type.userType?.shape !== undefined) return false;
  const { kind } = storedOf(type as Outer);
  return kind === "record" || kind === "variant";
}

/** Whether an init spells out this field's type, rather than taking the user's as it is. */
export function nestsInit(field: Field, owner: Outer): boolean {
  return hasUserInit(field.type) && (storedOf(owner).kind === "variant" || !field.userType?.opaque);
}

function initType(field: Field, owner: Outer, scope: Scope): string {
  if (field.userType?.opaque) return presentType(field, owner, scope);
  const item = typeName(field.type, "value", scope) + (nestsInit(field, owner) ? "$Init" : "");
  if (field.key !== undefined) return `${scope.runtime("MapInit")}<${typeName(field.key, "value", scope)}, ${item}>`;
  return field.mode === "repeated" ? `readonly ${item}[]` : item;
}

function initProperties(record: RecordType, outer: Outer, scope: Scope): Code {
  const constants = (outer.userType.constants ?? []).map(({ property, value, opaque }) => {
    return `${propertyKey(property)}?: ${opaque ? `${scope.name(outer)}[${quote(property)}]` : userLiteral(value)};`;
  });
  const fields = record.fields.map((field) => {
    const property = scope.property(field, record);
    const required = field.mode === "required";
    const types = [
      initType(field, outer, scope),
      ...(mayInherit(field) ? [`${scope.runtime("Inherited")}<${quote(property)}>`] : []),
      ...(field.userType?.nullable ? ["null"] : []),
      ...(required ? [] : ["undefined"]),
    ];
    return [summaryComment(field), `${union(`${propertyKey(property)}${required ? "" : "?"}:`, types)};`];
  });
  return [constants, fields];
}

/** The declaration of `$Init`. An exported record's stands inside its `make`, where an editor shows the fields. */
export function initTemplate(outer: Outer, scope: Scope): string {
  const name = scope.name(outer);
  const stored = storedOf(outer);
  const exported = outer.userType.declared !== undefined;
  if (stored.kind === "record") {
    if (exported) return `export type ${name}$Init = ${scope.runtime("InitOf")}<${name}$Module>;`;
    return block(`interface ${name}$Init {`, initProperties(stored, outer, scope));
  }
  const options = fieldsOf(stored).map((option) => {
    const member = typeName(option.type, "value", scope);
    return `(${member}$Init & ${scope.global("Pick")}<${member}, ${quote(outer.userType.tag!)}>)`;
  });
  return `${union(`${exported ? "export " : ""}type ${name}$Init =`, options)};`;
}

/** What `get_x` gives for a field that is unset, if anything. */
function fallbackOf(field: Field, scope: Scope): string | undefined {
  if (field.mode === "repeated") return "[]";
  if (field.userType?.total) return undefined;
  if (field.mode === "map") return field.userType?.plain ? "{}" : `new ${scope.global("Map")}()`;
  const type = resolve(field.type);
  if (typeof type !== "string" && type.kind !== "enum") return undefined;
  return literal(field.type, field.default ?? zeroOf(runtimeTypeOf(type)), field, scope);
}

function accessors(field: Field, outer: Outer, scope: Scope): Members {
  const name = scope.name(outer);
  const property = scope.property(field, storedOf(outer));
  const [get, set] = [propertyKey(`get_${property}`), propertyKey(`set_${property}`)];
  const { unset, nullable, opaque } = field.userType ?? {};
  const fallback = unset && fallbackOf(field, scope);
  const plain = !opaque && !isCollection(field);
  const held = plain ? typeName(field.type, "value", scope) : presentType(field, outer, scope);
  const orUnset = [held, nullable && "null", unset && unset !== "null" && "undefined"].filter(Boolean).join(" | ");
  const value = valueOf(field, outer, scope);
  const got = fallback ? `${value} ?? ${opaque ? `(${asUserType(fallback, true)})` : fallback}` : value;
  const takesInit = !opaque && (isCollection(field) || nestsInit(field, outer));
  const init = takesInit ? `${initType(field, outer, scope)} | ` : "";
  const completes = takesInit || (field.mode === "optional" && !unset);
  const x = completes ? `${scope.runtime("completeProperty")}(${name}.schema, v, ${quote(property)}, x)` : "x";
  const copy =
    unset === "missing"
      ? `${scope.runtime("withOptional")}(v, ${quote(property)}, ${x})`
      : `({ ...v, ${propertyKey(property)}: ${unset === "null" ? `${x} ?? null` : x} })`;
  return {
    signatures: [
      summaryComment(field),
      `readonly ${get}: (v: ${name}) => ${fallback ? held : unset ? orUnset : plain ? held : propertyType(field, outer, scope)};`,
      docComment({ deprecated: field.deprecated }),
      `readonly ${set}: (v: ${name}, x: ${init}${orUnset}${unset === "null" ? " | undefined" : ""}) => ${name};`,
    ],
    values: [`${get}: (v) => ${got}`, `${set}: (v, x) => ${copy}`],
  };
}

function recordMembers(record: RecordType, outer: Outer, scope: Scope): Members {
  const each = record.fields.map((field) => accessors(field, outer, scope));
  const mark = record.fields.some(({ mode }) => mode === "required") ? "" : "?";
  const make = block(
    `readonly make: (init${mark}: {`,
    initProperties(record, outer, scope),
    `}) => ${scope.name(outer)};`,
  );
  return { signatures: [make, each.map(({ signatures }) => signatures)], values: each.flatMap(({ values }) => values) };
}

function variantMembers(variant: VariantType, outer: Outer, scope: Scope): Members {
  const name = scope.name(outer);
  const tag = outer.userType.tag!;
  const parameters = variant.fields.map((option) => {
    const member = typeName(option.type, "value", scope);
    const fields = fieldsOf(storedOf(option.type as Outer));
    const needed = fields.some(({ mode, tsName }) => mode === "required" && tsName !== tag);
    const tags = option.userType!.tags!;
    const tagType = option.userType?.opaque ? `${member}[${quote(tag)}]` : tags.map(userLiteral).join(" | ");
    const init = tags.length === 1 ? `${member}$Init` : `${scope.global("Omit")}<${member}$Init, ${quote(tag)}>`;
    return `[name: ${tagType}, value${needed ? "" : "?"}: ${init}]`;
  });
  return {
    signatures: ["readonly make: (", indent(union("...option:", parameters)), `) => ${name};`],
    values: [
      `make: (...[name, value]) => ${scope.runtime("makeUserType")}(${name}.schema, { ...value, ${propertyKey(tag)}: name })`,
    ],
  };
}

/** The members of an enum whose values are converted. */
function enumMembers(outer: Outer, scope: Scope): Members {
  const name = scope.name(outer);
  const stored = scope.name(storedOf(outer));
  const decode = `${outer.tsName}$decode`;
  return {
    signatures: [
      `readonly values: readonly ${name}[];`,
      `readonly toNumber: (value: ${name}) => number;`,
      `readonly fromNumber: (number: number) => ${name} | undefined;`,
    ],
    values: [
      `values: /*@__PURE__*/ ${stored}.values.map(${decode})`,
      `toNumber: (value) => ${stored}.toNumber(${outer.tsName}$encode(value))`,
      block("fromNumber: (i) => {", [
        `const name = ${stored}.fromNumber(i);`,
        `return name === undefined ? undefined : ${decode}(name);`,
      ]),
    ],
  };
}

/** The members of an exported module. */
export function membersOfModule(outer: Outer, scope: Scope): Members {
  const stored = storedOf(outer);
  if (stored.kind === "enum") return enumMembers(outer, scope);
  if (stored.kind === "variant") return variantMembers(stored, outer, scope);
  if (stored.kind === "record" && outer.userType.shape === undefined) return recordMembers(stored, outer, scope);
  return {
    signatures: `readonly make: (value: ${scope.name(outer)}) => ${scope.name(outer)};`,
    values: ["make: (value) => value"],
  };
}
