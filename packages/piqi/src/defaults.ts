import { GenError, ParseError } from "../../../runtime/src/errors.js";
import { piqiJson } from "../../../runtime/src/json/piqi-json.js";
import type { Schema } from "../../../runtime/src/model.js";
import { pb } from "../../../runtime/src/pb/format.js";
import type { PiqiAny } from "../../../runtime/src/piqi-any.js";
import { readValue } from "../../../runtime/src/piq/parse.js";
import { parseNodes } from "../../../runtime/src/piq/syntax.js";
import type { Node } from "../../../runtime/src/piq/tree.js";
import type { Registry } from "../../../runtime/src/registry.js";
import { Fault } from "../../../runtime/src/text/fault.js";
import { xml } from "../../../runtime/src/xml/index.js";
import { codecOf, piqiAny, schemaOf } from "../../ir/src/index.js";
import type { Definition, Field, Module, Type } from "../../ir/src/model.js";
import { reachable, resolve } from "../../ir/src/query.js";
import { wrapScalar } from "./builtins.js";
import { memberName, type Holder, type MemberDecl, type Unread } from "./declarations.js";
import { errorAt, placing, type Reporter } from "./source.js";

/** A default, read. */
export interface Default {
  readonly type: Definition;
  readonly value: unknown;
}

/**
 * Stand-ins for a module's own types. `codecOf` keeps what it first sees of a type, and a default is read with the
 * codec of a type whose own defaults may still be missing.
 */
function standIns(module: Module, roots: readonly Type[]): (type: Type) => Type {
  const own = [...reachable(roots)].filter((type) => type.module === module);
  const copies = new Map<Type, Definition>(own.map((type) => [type, { ...type }]));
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
  reporter: Reporter,
  registry: Registry,
): Map<Unread, Default> {
  const defaults = new Map<Unread, Default>();
  const members = [...fields] as [MemberDecl, Field][];

  // Flag defaults come first, since a record's default may use those of its fields.
  for (const property of ["piqFlagDefault", "default"] as const) {
    const given = members.filter(([member]) => member[property] !== undefined);
    const swap = standIns(
      module,
      given.map(([, field]) => field.type),
    );
    for (const [member, field] of given) {
      const unread = member[property]!;
      const format = field.piqi?.format;
      const type =
        typeof field.type === "string"
          ? wrapScalar(field.type, member.type ?? "bool", format && { format })
          : field.type;
      const context = `the ${property === "default" ? "default" : "flag default"} of "${memberName(member)}": `;
      const schema = schemaOf(swap(type) as Definition);
      const value = placing(unread.place, () => read(unread, schema, resolve(type), reporter, registry), context);
      defaults.set(unread, { type, value });
      Object.assign(
        field,
        property === "default" ? { default: value } : { piqi: { ...field.piqi, flagDefault: value } },
      );
    }
  }

  // This is what a flag is short for, and how a portable module spells one.
  for (const [member, field] of members) {
    if (field.type !== "bool" || field.default !== false || !member.piqFlagDefault || field.piqi?.flagDefault !== true)
      continue;
    Object.assign(field, { mode: "flag", default: undefined });
  }
  return defaults;
}

function read(
  { node, any, place }: Unread,
  schema: Schema,
  target: Type,
  reporter: Reporter,
  registry: Registry,
): unknown {
  const options = {
    strict: reporter.strict,
    warn: (reason: string, at: number) => reporter.warn({ source: place.source, at }, reason),
  };
  const fromPiq = (piq: Node): unknown =>
    readValue(schema, piq.kind === "typed" ? piq.value : piq, { ...options, registry });
  // The type that such a value names may be in a module that is not compiled yet, this one for example.
  if (target === piqiAny) return any ?? readValue(schema, node!, options);
  if (node !== undefined && node.kind !== "form") return fromPiq(node);

  const stored = any ?? (readValue(schemaOf(piqiAny), node!, options) as PiqiAny);
  try {
    if (stored.protobuf !== undefined) return pb.parse(schema, stored.protobuf);
    // On its own, JSON has a scalar or an enum in a wrapper.
    const isBare = typeof target === "string" || target.kind === "enum";
    if (stored.json !== undefined) return piqiJson.parse(schema, isBare ? `{"value":${stored.json}}` : stored.json);
    if (stored.xml !== undefined) return xml.parse(schema, stored.xml);
  } catch (error) {
    throw error instanceof ParseError ? new Fault(error.reason) : error;
  }
  const [piq, more] = parseNodes(stored.piq ?? "");
  if (piq === undefined || more !== undefined || piq.kind === "form") throw new Fault("expected one value");
  return fromPiq(piq);
}

/** A default as a portable module holds it. The binary form leaves its type out, as `piqi` does. */
export function storeDefault({ type, value }: Default, { place }: Unread, withType: boolean): PiqiAny {
  if (resolve(type) === piqiAny) return value as PiqiAny;
  try {
    return { type: withType ? type.typeName : undefined, protobuf: codecOf(type).gen(value) };
  } catch (error) {
    throw error instanceof GenError ? errorAt(place, `this default has no binary form: ${error.message}`) : error;
  }
}
