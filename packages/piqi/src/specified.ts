// A module as a value of a self-specification, and back. Such a schema may give types to custom fields, so the way
// leads through Piq, which is all that is known of those.
import { SourceError } from "#ir";
import type { Schema } from "#runtime/core";
import { hasLabel, list, literal, named, readValue, writeValue, type List, type Node } from "#runtime/formats/piq";
import { PiqiAny, type Registry } from "#runtime/modules";
import { Fault, detailsOf } from "#runtime/values";
import type { Unit } from "./compile.js";
import { ROLES, mapMembers, type Declaration, type ModuleDecl, type Unread } from "./declarations.js";
import { storeDefault, type Default, type Form } from "./defaults.js";
import { spelledImports } from "./embed.js";
import { isPortableProperty, languageSchema } from "./language.js";
import { spelledOut } from "./portable.js";
import { abbreviated, valueNode } from "./print.js";
import { customSources } from "./read.js";
import { complain, errorAt, placing, type Place, type Reporter } from "./source.js";

export interface SpecifiedOptions {
  /** The type `piqi` of the self-specification. */
  readonly type: Schema;
  readonly form: Form;
  /** Say which properties it has no place for, unless a `.custom-field` announces them. */
  readonly reportDropped?: boolean | undefined;
  /** Such a property is an error. */
  readonly strict?: boolean | undefined;
}

export interface Specified {
  readonly value: unknown;
  /** The value as the items of a .piqi file. */
  toPiq(): List;
}

/** With its name, its files, each member's code, and imports that name modules as the list of them does. */
function complete(unit: Unit): ModuleDecl {
  const { entry, flat, included, module } = unit;
  const typedef = flat.typedef.map((declared, index) => {
    const type = module.types[index]!;
    const numbers = (type.kind === "enum" ? type.values : type.fields).map(({ number }) => number).values();
    return mapMembers(declared, (member) => ({ ...member, code: numbers.next().value }));
  });
  return {
    ...flat,
    typedef,
    module: entry.name,
    import: spelledImports(unit, flat.import, true),
    file: entry.spelledPath ?? flat.file,
    includedFile: included.entries.flatMap(({ spelledPath }) => spelledPath ?? []),
  };
}

/** The language has `.input.name order`, since a type may be defined there too. A self-specification has `.input order`. */
function withBareParameters(item: Node): Node {
  if (item.kind !== "named" || item.text !== "function" || item.value.kind !== "list") return item;
  const items = item.value.items.map((part) =>
    part.kind === "named" && ROLES.some((role) => role === part.text) && part.value.kind === "named"
      ? named(part.text, part.value.value)
      : part,
  );
  return named(item.text, list(items));
}

function holdsOffset(node: Node, at: number): boolean {
  if (node.at === at) return true;
  if (node.kind === "named" || node.kind === "typed") return holdsOffset(node.value, at);
  return (node.kind === "list" || node.kind === "form") && node.items.some((item) => holdsOffset(item, at));
}

export function toSpecified(unit: Unit, options: SpecifiedOptions, reporter: Reporter, registry: Registry): Specified {
  const { module, values } = spelledOut(complete(unit), unit.defaults);
  const defaults = new Map<Node, Default | undefined>();
  const customs = new Set<Node>();
  const { items } = placing(module.$place, () =>
    writeValue(languageSchema("piqi"), module, {
      writeAny(unread) {
        // A copy, since an `.extend` may give one node to fields of several types.
        const node = { ...valueNode(unread as Unread, values) };
        defaults.set(node, values.get(unread as Unread));
        return node;
      },
      extraItems(record) {
        for (const item of (record as Declaration).$custom) customs.add(item);
        return (record as Declaration).$custom;
      },
    }),
  ) as List;

  /** Only a custom field still has a place in a file. */
  function placeOf(at = -1): Place {
    const custom = at < 0 ? undefined : [...customs].find((item) => holdsOffset(item, at));
    const source = custom && customSources.get(custom);
    return source ? { source, at } : { source: { file: module.$place.source.file }, at: 0 };
  }

  const parts = [unit.entry, ...unit.included.entries];
  const announced = new Set(parts.flatMap(({ declaration }) => declaration.customField));
  function onUnknown(item: Node, _record: object, { typeName }: Schema): boolean {
    if (!options.reportDropped || !hasLabel(item) || announced.has(item.text)) return true;
    const source = customSources.get(item);
    const reason = `the self-spec has no .${item.text} in ${typeName}`;
    if (source !== undefined) complain(reporter, { source, at: item.at }, reason);
    else if (isPortableProperty(item.text)) complain(reporter, placeOf(), reason);
    return true;
  }

  const written = new Map<unknown, Node>();
  function readAny(node: Node): unknown {
    const known = defaults.get(node);
    const any = known ? PiqiAny.make(storeDefault(known, options.form)) : readValue(PiqiAny.schema, node, { registry });
    written.set(any, node);
    return any;
  }

  let value: unknown;
  try {
    value = readValue(options.type, list(items.map(withBareParameters)), {
      strict: reporter.strict,
      warn: (reason, at) => reporter.warn(placeOf(at), reason),
      onUnknown,
      readAny,
    });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw errorAt(placeOf(error.offset), `does not fit the self-spec: ${detailsOf(error).path}: ${error.message}`);
  }
  return {
    value,
    toPiq() {
      const node = writeValue(options.type, value, { writeAny: (any) => written.get(any)! }) as List;
      return abbreviated(node.items, new Set(written.values()));
    },
  };
}

/** Piq cannot write a default whose type is still unknown, so `carried` holds each `piqi-any` beside the tree. */
export function fromSpecified(type: Schema, value: unknown, file: string): { node: Node; carried: Map<Node, PiqiAny> } {
  const carried = new Map<Node, PiqiAny>();
  function writeAny(any: unknown): Node {
    const node = literal("word", "any");
    carried.set(node, any as PiqiAny);
    return node;
  }
  const node = placing({ source: { file }, at: 0 }, () => writeValue(type, value, { writeAny }));
  if (node.kind !== "list") throw new SourceError("a module must be a record", { file });
  return { node, carried };
}
