import { ts } from "ts-morph";
import type { Declared } from "#ir";
import { byPosition, type Keyed } from "./keys.js";
import { membersOf } from "./shape.js";
import { passedOn, type Tag } from "./tags.js";
import { tagsAlong, type Context, type Resolved } from "./use.js";
import { follow, type Written } from "./written.js";

/** A member of a union. */
export interface Alternative {
  readonly type: ts.Type;
  readonly written?: Written | undefined;
  /** The annotations before it, and on the aliases that lead to it. */
  readonly tags: readonly Tag[];
  readonly declared: Declared;
}

/** What a union's syntax lists, with nested unions spread out. `outer` gathers what their aliases say of members. */
function listed(written: Written, outer: Tag[], context: Context): Alternative[] {
  const { checker, comments } = context;
  const steps = follow(written, checker);
  const { node, bound } = steps.at(-1)!;
  const tags = tagsAlong(steps, comments);
  if (ts.isUnionTypeNode(node) || ts.isEnumDeclaration(node)) {
    context.ledger.expect(tags.filter(({ note }) => note.name === "key"));
    outer.push(...passedOn(tags));
    const members: readonly ts.Node[] = ts.isUnionTypeNode(node) ? node.types : node.members;
    return members.flatMap((member) => listed({ node: member, bound }, outer, context));
  }
  // `Base & (A | B)`
  const spread =
    ts.isIntersectionTypeNode(node) && node.types.findLast((part) => checker.getTypeAtLocation(part).isUnion());
  if (spread) return listed({ node: spread, bound }, outer, context);
  // `(typeof NAMES)[number]`
  const list = ts.isIndexedAccessTypeNode(node) && checker.getTypeFromTypeNode(node.objectType);
  if (list && checker.isTupleType(list)) {
    return checker.getTypeArguments(list as ts.TypeReference).map((type) => ({ type, tags: [], declared: {} }));
  }
  const isParameter = checker.getTypeAtLocation(written.node).isTypeParameter();
  const type = checker.getTypeAtLocation(isParameter ? node : written.node);
  // A reference to a member of an `enum` takes the key that stands there.
  const member = type.getSymbol()?.declarations?.find((each) => ts.isEnumMember(each) && each !== node);
  const declared = comments.declared(written.node);
  return [{ type, written, tags: [...tags, ...(member ? comments.of(member).tags : [])], declared }];
}

/** The same for all instances of a generic type. */
function originOf(type: ts.Type): unknown[] {
  return type.isIntersection() ? type.types.flatMap(originOf) : [type.getSymbol()];
}

/**
 * A union's members in the order of the source. The checker's own order changes with unrelated code, so members that
 * the syntax does not list are sorted by name. `tags` are the union's annotations that name members.
 */
export function alternativesOf(union: Resolved, context: Context): { members: Alternative[]; tags: Tag[] } {
  const { checker } = context;
  const tags = [...union.tags];
  const end = union.steps.at(-1);
  const entries = end ? listed(end, tags, context) : [];
  // An intersection of two unions still lists the pairs of members whose tags contradict each other.
  const left = new Set(
    membersOf(union.type).filter((type) => !checker.isTypeAssignableTo(type, checker.getNeverType())),
  );
  const exact = entries.map(({ type }) => [...left].find((member) => sameLiteral(member, type) && left.delete(member)));
  const members = entries.flatMap((entry, index) => {
    const origin = originOf(entry.type);
    const isInstance = (member: ts.Type): boolean =>
      !member.isLiteral() && origin.every((symbol) => symbol && originOf(member).includes(symbol));
    const instances = exact[index] ? [] : [...left].filter(isInstance);
    const type = exact[index] ?? (instances.length === 1 ? instances[0] : undefined);
    if (type === undefined) return [];
    left.delete(type);
    return [{ ...entry, type }];
  });
  const spelled = Array.from(
    left,
    (type) => [checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation), type] as const,
  );
  const rest = spelled.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, type]) => ({ type, tags: [], declared: {} }));
  return { members: [...members, ...rest], tags };
}

/** The checker has two objects for each literal. */
function sameLiteral(a: ts.Type, b: ts.Type): boolean {
  return ((a as ts.LiteralType).regularType ?? a) === ((b as ts.LiteralType).regularType ?? b);
}

/** Numbers the members of a union that has no keys by their order, and says so: the order is then part of the data. */
export function orByPosition<T extends Keyed>(members: readonly T[], union: Resolved, { warn }: Context): readonly T[] {
  const numbered = byPosition(members);
  if (numbered && members.length > 1) {
    const order = numbered.map(({ label, natural }) => `${label} = ${natural}`);
    const shown = [...order.slice(0, 3), ...(order.length > 3 ? ["…"] : [])].join(", ");
    warn(
      `the members of ${union.name} have no @key, so a change of their order changes the binary form (${shown})`,
      union.at,
    );
  }
  return numbered ?? members;
}
