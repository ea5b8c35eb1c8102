import { piqiAny, reachable, resolve, runtimeTypeOf, type Definition, type Field, type Module, type Type } from "#ir";
import { pb } from "#runtime/binary";
import { GenError, type Schema } from "#runtime/core";
import { piqiJson } from "#runtime/formats/json";
import { parseNodes, printNode, readValue, writeValue, type Node } from "#runtime/formats/piq";
import { embedded } from "#runtime/formats/text";
import { xml } from "#runtime/formats/xml";
import type { PiqiAny, Registry } from "#runtime/modules";
import { Fault } from "#runtime/values";
import { builtinDefinition, wrapString } from "./builtins.js";
import type { Copies } from "./copies.js";
import { memberName, type Holder, type MemberDecl, type Unread } from "./declarations.js";
import { placing, type Reporter } from "./source.js";

/** A default, read. */
export interface Default {
  readonly type: Definition;
  readonly value: unknown;
  /** The types that a `piqi-any` in it may name. */
  readonly registry?: Registry;
}

interface Reading {
  readonly reporter: Reporter;
  readonly registry: Registry;
  readonly copies: Copies;
}

/**
 * Stand-ins for a module's own types. `codecOf` keeps what it first sees of a type, and a default is read with the
 * codec of a type whose own defaults may still be missing.
 */
function standIns(module: Module, roots: readonly Type[]): (type: Type) => Type {
  const declared = [...reachable(roots)].filter((type) => type.module === module);
  const copies = new Map<Type, Definition>(declared.map((type) => [type, { ...type }]));
  const swap = (type: Type): Type => copies.get(type) ?? type;
  for (const copy of copies.values()) {
    if (copy.kind !== "enum")
      Object.assign(copy, { fields: copy.fields.map((field) => ({ ...field, type: swap(field.type) })) });
  }
  return swap;
}

/** Sets `default` and `piqi.flagDefault` of the fields that declare them. */
export function readDefaults(
  module: Module,
  fields: ReadonlyMap<Holder, Field>,
  reading: Reading,
): Map<Unread, Default> {
  const defaults = new Map<Unread, Default>();

  function readAll(members: readonly [MemberDecl, Field][], property: "default" | "piqFlagDefault"): void {
    const given = members.filter(([member]) => member[property] !== undefined);
    const swap = standIns(
      module,
      given.map(([, field]) => field.type),
    );
    for (const [member, field] of given) {
      const unread = member[property]!;
      const type = typeof field.type === "string" ? builtinDefinition(member.type ?? "bool")! : field.type;
      const context = `the ${property === "default" ? "default" : "flag default"} of "${memberName(member)}": `;
      const format = field.piqi?.format;
      const schema = runtimeTypeOf(format ? wrapString(format) : (swap(type) as Definition));
      const value = placing(unread.place, () => read(unread, schema, resolve(type), reading), context);
      defaults.set(unread, { type, value, registry: reading.registry });
      Object.assign(
        field,
        property === "default" ? { default: value } : { piqi: { ...field.piqi, flagDefault: value } },
      );
      // This is what a flag is short for, and how a portable module spells one.
      if (
        field.type === "bool" &&
        field.default === false &&
        member.piqFlagDefault &&
        field.piqi?.flagDefault === true
      ) {
        Object.assign(field, { mode: "flag", default: undefined });
      }
    }
  }

  // A record's default depends on which of its fields are flags, and may use their flag defaults.
  const members = [...fields] as [MemberDecl, Field][];
  for (const bools of [true, false]) {
    const group = members.filter(([, field]) => (field.type === "bool") === bools);
    readAll(group, "piqFlagDefault");
    readAll(group, "default");
  }
  return defaults;
}

function read(
  { node, any, place }: Unread,
  schema: Schema,
  target: Type,
  { reporter, registry, copies }: Reading,
): unknown {
  const options = {
    registry,
    strict: reporter.strict,
    warn: (reason: string, at: number) => reporter.warn({ source: place.source, at }, reason),
    // A record's value has a property for each field, however few the text names.
    onValue(_: unknown, type: Schema) {
      if (type.kind === "record") copies.addMembers(type.fields.length, place, "defaults");
    },
  };
  const fromPiq = (piq: Node): unknown => readValue(schema, piq.kind === "typed" ? piq.value : piq, options);
  if (target === piqiAny && node !== undefined) return readValue(schema, node, options);
  // In binary, a default that is a piqi-any itself lies inside the one that holds every default.
  if (target === piqiAny && (any!.type !== undefined || any!.protobuf === undefined)) return any;
  if (node !== undefined && node.kind !== "form") return fromPiq(node);

  const {
    protobuf,
    json,
    xml: markup,
    piq = "",
  } = any ?? (readValue(runtimeTypeOf(piqiAny), node!, options) as PiqiAny);
  const invalid = `not a valid ${schema.typeName}`;
  if (protobuf !== undefined) return embedded(invalid, () => pb.parse(schema, protobuf));
  if (json !== undefined)
    return embedded(invalid, () => piqiJson.parse(schema, isWrapped(target) ? `${WRAPPER}${json}}` : json));
  if (markup !== undefined) return embedded(invalid, () => xml.parse(schema, markup));
  const [first, more] = parseNodes(piq);
  if (first === undefined || more !== undefined) throw new Fault("expected one value");
  return fromPiq(first);
}

const WRAPPER = '{"value":';

/** On its own in JSON a scalar or an enum stands in a wrapper, which it lacks as a default. */
function isWrapped(target: Type): boolean {
  return typeof target === "string" || target.kind === "enum";
}

/**
 * What a portable module holds of a default: its binary form alone, as `piqi` writes it; with its type, from which a
 * text format can write it; or in every format, for a reader that has no schema for it.
 */
export type Form = "binary" | "text" | "every";

export function storeDefault({ type, value }: Default, form: Form): PiqiAny {
  const target = resolve(type);
  if (target === piqiAny) {
    return form === "binary" ? { protobuf: pb.gen(runtimeTypeOf(piqiAny), value) } : (value as PiqiAny);
  }
  const schema = runtimeTypeOf(type);
  const protobuf = pb.gen(schema, value);
  // In text, a float32 keeps the digits that it was written with.
  if (form === "text" && target === "float")
    return { type: type.typeName, protobuf, ...textsOf(schema, target, value) };
  if (form !== "every") return { type: form === "text" ? type.typeName : undefined, protobuf };
  return { protobuf, ...textsOf(schema, target, value) };
}

function textsOf(schema: Schema, target: Type, value: unknown): PiqiAny {
  const json = piqiJson.gen(schema, value);
  return {
    piq: printNode(writeValue(schema, value)),
    json: isWrapped(target) ? json.slice(WRAPPER.length, -1) : json,
    xml: ifHeld(() => xml.gen(schema, value)),
  };
}

/** A format that cannot hold a default should not keep the module from the others. */
function ifHeld<T>(gen: () => T): T | undefined {
  try {
    return gen();
  } catch (error) {
    if (error instanceof GenError) return undefined;
    throw error;
  }
}
