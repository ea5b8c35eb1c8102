import { ts } from "ts-morph";
import { fail } from "./place.js";
import { propertiesOf } from "./record.js";
import { notesOf } from "./tags.js";
import { alternativesOf } from "./union.js";
import { resolve, sameType, useOf, type Context, type Resolved } from "./use.js";
import { ancestors, follow, isDeclaration, type Declaration } from "./written.js";

/** Whether a record or a union has keys without help from an alias. */
function hasKeys(use: Resolved, context: Context): boolean {
  if (use.shape.kind === "record") return propertiesOf(use, context).some(({ key }) => key);
  const { members, tags } = alternativesOf(use, context);
  if (tags.some(({ note }) => note.name === "key")) return true;
  return members.some((member) => {
    if (notesOf(member.tags, "key").length > 0) return true;
    if (use.shape.kind === "enum") return false;
    const record = resolve({ ...use, type: member.type, written: member.written, tags: [] }, context);
    return propertiesOf(record, context).some(({ key, type }) => key && type.isLiteral());
  });
}

/**
 * The marked type that stands for one that is not marked: an alias of it, or a type that extends it and adds only
 * annotations. A type that has keys keeps them, so a new alias cannot change data that could be written before.
 * `marked` are the candidates in groups, nearest first.
 */
export function standInFor(
  use: Resolved,
  marked: readonly (readonly Declaration[])[],
  context: Context,
): Declaration | undefined {
  const { checker, comments } = context;
  const named = use.steps.findLast(({ node }) => isDeclaration(node))?.node;
  if (named === undefined || !/record|variant|enum/.test(use.shape.kind)) return undefined;
  const count = (type: ts.Type): number => checker.getPropertiesOfType(type).length;

  function annotates(candidate: Declaration): boolean {
    const { type, written } = useOf(candidate, checker);
    const steps = follow(written!, checker);
    if (sameType(type, use.type)) return steps.some(({ node }) => node === named);
    if (use.shape.kind !== "record" || count(type) !== count(use.type)) return false;
    const extendsIt = ancestors(steps.at(-1)!, checker).some(({ node }) => node === named);
    return extendsIt && checker.isTypeAssignableTo(use.type, type) && checker.isTypeAssignableTo(type, use.type);
  }
  const onlyRenames = (candidate: Declaration): boolean =>
    sameType(useOf(candidate, checker).type, use.type) &&
    follow({ node: candidate, bound: new Map() }, checker).every(
      ({ node }) => use.steps.some((step) => step.node === node) || comments.of(node).tags.length === 0,
    );

  for (const [rank, group] of marked.entries()) {
    const all = group.filter(annotates);
    if (all.length === 0) continue;
    // The first group holds the types being derived: a type that contains itself keeps its annotations throughout.
    if (rank === 0) return all[0];
    const annotating = hasKeys(use, context) ? [] : all.filter((candidate) => !onlyRenames(candidate));
    if (annotating.length > 1) {
      const [first, second] = annotating.map(({ name }) => name.text);
      fail(`both ${first} and ${second} annotate this type: keep one, or name one of them here`, use.at);
    }
    const found = annotating[0] ?? all.find(onlyRenames);
    if (found !== undefined) return found;
  }
  return undefined;
}
