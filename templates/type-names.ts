import { isUnit, type Definition, type Field, type Named, type Type } from "#ir";
import { scalarInfo, type Scalar } from "#runtime/core";
import { shorthandOf } from "#runtime/values";
import { quote } from "./code.js";
import { nativeForm } from "./native.js";
import type { Scope } from "./scope.js";

/** A value has every property; an init may leave some out, in nested records too. */
export type Form = "value" | "init";

export function isCustom(type: Type): boolean {
  return (
    typeof type !== "string" && type.kind === "alias" && (type.custom !== undefined || isCustom(type.fields[0]!.type))
  );
}

/** Whether a type's inits differ from its values. */
export function hasInit(type: Type, seen = new Set<Definition>()): type is Definition {
  if (typeof type === "string" || type.kind === "enum" || type.module.shippedIn === "v2" || seen.has(type))
    return false;
  if (type.kind === "record") return type.fields.length > 0;
  seen.add(type);
  return (
    !isCustom(type) &&
    type.fields.some((field) => hasInit(field.type, seen) || (type.kind === "variant" && takesUnit(field)))
  );
}

/** Whether `make` has anything to fill in, in a value of this type. */
export function needsCompleting(type: Type, scope: Scope): type is Definition {
  return hasInit(type) && !nativeForm(type, scope);
}

/** A map's key as it is read and written. That of an object is text anyway, and so holds all 64 bits. */
export function keyType({ key }: Field, scope: Scope): Scalar {
  return scope.objectMaps && key!.endsWith("64") ? (`${key}:string` as Scalar) : scope.scalar(key!);
}

/** An option whose value can only be unit, so an init may leave it out. */
export function takesUnit(option: Field): boolean {
  return isUnit(option.type) && !isCustom(option.type);
}

function scalarType(scalar: Scalar, scope: Scope): string {
  const { kind, holder } = scalarInfo(scope.scalar(scalar));
  if (kind === "bytes") return scope.global("Uint8Array");
  return kind === "integer" ? holder : kind === "float" ? "number" : kind === "bool" ? "boolean" : "string";
}

const JSON_TYPES: Readonly<Record<string, string>> = {
  Struct: "JsonObject",
  Value: "JsonData",
  ListValue: "JsonArray",
};

export function typeName(type: Type, form: Form, scope: Scope): string {
  if (typeof type === "string") return scalarType(type, scope);
  if (nativeForm(type, scope)) return shorthandType(type, scope) ?? scope.runtime(JSON_TYPES[type.path[0]!]!);
  if (form === "value" || !hasInit(type)) return scope.name(type);
  return [scope.initName(type), shorthandType(type, scope)].filter(Boolean).join(" | ");
}

/** What an init may have in place of a record: a `Date`, or the bare value of a wrapper. */
export function shorthandType(type: Definition, scope: Scope): string | undefined {
  const form = type.kind === "record" && shorthandOf(type.typeName, type.fields);
  if (!form) return undefined;
  return form === "time" ? scope.global("Date") : typeName(type.fields[0]!.type, "value", scope);
}

/** The type of a field's property, apart from `undefined`. */
export function fieldType(field: Field, form: Form, scope: Scope): string {
  const item = typeName(field.type, form, scope);
  if (field.key === undefined)
    return field.mode === "repeated" ? `readonly ${item.includes(" | ") ? `(${item})` : item}[]` : item;
  if (scope.objectMaps && form === "value") {
    return field.key === "bool"
      ? `{ readonly true?: ${item}; readonly false?: ${item} }`
      : `{ readonly [key: string]: ${item} }`;
  }
  const map = form === "init" ? scope.runtime("MapInit") : scope.global("ReadonlyMap");
  const type = `${map}<${scalarType(field.key, scope)}, ${item}>`;
  return scope.objectMaps && field.key !== "bool" ? `${type} | { readonly [key: string]: ${item} }` : type;
}

/** One member of the union of a oneof or a variant. */
export function caseType(option: Field, owner: Named, form: Form, scope: Scope): string {
  const readonly = form === "value" ? "readonly " : "";
  const tag = `${readonly}case: ${quote(scope.property(option, owner))}`;
  if (option.mode === "flag") return `{ ${tag} }`;
  const optional = form === "init" && takesUnit(option) ? "?" : "";
  return `{ ${tag}; ${readonly}value${optional}: ${typeName(option.type, form, scope)} }`;
}
