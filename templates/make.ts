import { isField, membersOf, reachable, type Definition, type Field, type Oneof, type RecordType } from "#ir";
import { shorthandOf } from "#runtime/values";
import { object, quote } from "./code.js";
import { MANY_FIELDS } from "./limits.js";
import { zeroLiteral } from "./literal.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { needsCompleting, shorthandType, takesUnit } from "./type-names.js";

/** Whether every object seems to have this property, as with `constructor`. */
export function isInherited(property: string): boolean {
  return INHERITED.has(property);
}

const INHERITED = new Set([
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
  "__defineGetter__",
  "__defineSetter__",
  "__lookupGetter__",
  "__lookupSetter__",
]);

/** What a property holds while its field is absent. */
export function absentLiteral(member: Field | Oneof, scope: Scope): string {
  if (!isField(member)) return "undefined";
  switch (member.mode) {
    case "optional":
      return "undefined";
    case "required":
      return "undefined as never";
    case "repeated":
      return scope.runtime("emptyList");
    case "map":
      return scope.runtime(scope.objectMaps ? "emptyObject" : "emptyMap");
    case "implicit":
    case "flag":
      return zeroLiteral(member.type, member, scope);
  }
}

const reached = new WeakMap<Definition, Set<Definition>>();

function leadsTo(from: Definition, to: Definition): boolean {
  if (from.module !== to.module) return false;
  if (!reached.has(from)) reached.set(from, reachable([from]));
  return reached.get(from)!.has(to);
}

/** The expression for a field's value, given that for its init. */
export function completeField(field: Field, given: string, owner: Definition, scope: Scope): string {
  const { type, key, mode } = field;
  const orAbsent = (value: string): string =>
    mode === "optional" || mode === "required" ? value : `${value} ?? ${absentLiteral(field, scope)}`;
  if (key !== undefined) {
    const values = needsCompleting(type, scope) ? `, ${schemaRef(type, scope)}` : "";
    if (scope.objectMaps) return `${scope.runtime("toObjectMap")}(${given}${values})`;
    return `${scope.runtime("toMap")}(${given}, ${quote(scope.scalar(key))}${values})`;
  }
  if (!needsCompleting(type, scope)) return orAbsent(given);
  // A recursive type goes through the runtime, which stops at an init that contains itself.
  const make = type.kind === "record" && !leadsTo(type, owner) ? `${scope.name(type)}.make` : undefined;
  const complete = (init: string): string => `${scope.runtime("complete")}(${schemaRef(type, scope)}, ${init})`;
  if (mode === "repeated") return `${scope.runtime("makeList")}(${given}, ${make ?? `(x) => ${complete("x")}`})`;
  if (make === undefined) return orAbsent(complete(given));
  // The bare value of a wrapper may be 0, "" or false.
  const isWrapper = type.kind === "record" && shorthandOf(type.typeName, type.fields) === "wrapper";
  if (!isWrapper) return `${given} && ${make}(${given})`;
  return `${given} === undefined ? ${absentLiteral(field, scope)} : ${make}(${given})`;
}

/** Whether a property's inits differ from its values. */
export function takesInit(member: Field | Oneof, record: RecordType, scope: Scope): boolean {
  if (isField(member)) return member.key !== undefined || needsCompleting(member.type, scope);
  return record.fields.some(
    (field) => field.oneof === member && (needsCompleting(field.type, scope) || takesUnit(field)),
  );
}

/** A record's `set_`. */
export function setFunction(member: Field | Oneof, record: RecordType, scope: Scope): string {
  const property = scope.property(member, record);
  let value =
    isField(member) && member.mode !== "optional" && member.mode !== "required"
      ? `x ?? ${absentLiteral(member, scope)}`
      : "x";
  if (takesInit(member, record, scope)) {
    value = `${scope.runtime("completeProperty")}(${schemaRef(record, scope)}, v, ${quote(property)}, x)`;
  }
  // TypeScript makes a new type of all properties for each spread.
  if (record.fields.length >= MANY_FIELDS) {
    return `(v, x) => ${scope.runtime("withProperty")}(v, ${quote(property)}, ${value})`;
  }
  return `(v, x) => ({ ...v, ${property}: ${value} })`;
}

/** A record's `make`. It has the shape of the reader's object, so that the writer sees one hidden class. */
export function makeFunction(record: RecordType, scope: Scope): string {
  const members = membersOf(record).map((member) => {
    const property = scope.property(member, record);
    const given = isInherited(property) ? `${scope.runtime("ownProperty")}(init.${property})` : `init.${property}`;
    if (isField(member)) return `${property}: ${completeField(member, given, record, scope)}`;
    const completed = `${scope.runtime("completeCase")}(${schemaRef(record, scope)}, ${quote(property)}, ${given})`;
    return `${property}: ${takesInit(member, record, scope) ? completed : given}`;
  });
  const optional = record.fields.every(({ mode }) => mode !== "required");
  const type = `<${scope.name(record)}>`;
  const body = `${scope.runtime("withUnknown")}${type}(init, ${object(members)})`;
  if (!shorthandType(record, scope)) return `(init${optional ? " = {}" : ""}) => ${body}`;
  // The runtime turns a shorthand into its record before this runs.
  return `((init: ${scope.name(record)}$Init) => ${body}) as ${scope.name(record)}$Module["make"]`;
}
