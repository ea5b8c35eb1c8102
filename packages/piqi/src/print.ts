// A module as Piq again.
import { codecOf } from "#ir";
import { list, named, writeValue, type List, type Node } from "#runtime/formats/piq";
import { ROLES, type Declaration, type ModuleDecl, type Unread } from "./declarations.js";
import type { Default } from "./defaults.js";
import { languageSchema } from "./language.js";
import { placing } from "./source.js";

/** The order of a module's items. Whatever else it has comes last. */
const ORDER = ["module", "protobuf-package", "include", "import", "typedef", "function", "extend"];

/** A value as its .piqi file has it or, from a portable module, as Piq writes it. */
export function valueNode(unread: Unread, defaults: ReadonlyMap<Unread, Default>): Node {
  if (unread.node !== undefined) return unread.node;
  const { type, value, registry } = defaults.get(unread)!;
  return placing(unread.place, () => writeValue(codecOf(type).schema, value, { registry }));
}

export function moduleNode(module: ModuleDecl, defaults: ReadonlyMap<Unread, Default>): List {
  const userNodes = new Set<Node>();
  const fromUser = (node: Node): Node => (userNodes.add(node), node);
  const { items } = placing(module.$place, () =>
    writeValue(languageSchema("piqi"), module, {
      writeAny: (unread) => fromUser(valueNode(unread as Unread, defaults)),
      extraItems: (record) => (record as Declaration).$custom.map(fromUser),
    }),
  ) as List;
  return abbreviated(items, userNodes);
}

/**
 * A module's items in their usual order, and without the labels that people leave out: `.optional` for `.mode.optional`,
 * `.record` for `.typedef.record`. `userNodes` stay as they are.
 */
export function abbreviated(items: readonly Node[], userNodes: ReadonlySet<Node>): List {
  function shorten(node: Node): Node[] {
    if (userNodes.has(node)) return [node];
    if (node.kind === "list") return [list(node.items.flatMap(shorten))];
    if (node.kind !== "named") return [node];
    const { text, value } = node;
    if (text === "mode") return value.kind === "name" && value.text === "required" ? [] : [value];
    if (text === "what" || text === "piqi-any") return [value];
    if (text === "typedef") return shorten(value);
    const isBare = ROLES.some((role) => role === text) && value.kind === "named" && /^(name|record)$/.test(value.text);
    return [named(text, shorten(isBare ? value.value : value)[0])];
  }

  const rank = (node: Node): number =>
    node.kind === "named" && ORDER.includes(node.text) ? ORDER.indexOf(node.text) : ORDER.length;
  return list(items.toSorted((a, b) => rank(a) - rank(b)).flatMap(shorten));
}
