import { memoize } from "../../core/memoize.js";
import type { EnumSchema, EnumValue } from "../../core/model.js";
import { Names, type Member, type Plan } from "./plan.js";

/** The way from a variant down to one inside it: through a nameless option, or through an alias. */
export interface Step {
  readonly plan: Plan;
  readonly member: Member;
  readonly outer: Step | undefined;
}

/** An option or an enum value that may stand where a variant is expected. */
export interface Choice {
  /** The variant or the enum that has it. */
  readonly owner: Plan;
  readonly option: Member | undefined;
  readonly value: EnumValue | undefined;
  readonly outer: Step | undefined;
  /** How many variants lie around the owner. */
  readonly depth: number;
  /** Its place in a search that goes through the options in order, and into each nameless one. */
  readonly rank: number;
}

export interface Choices {
  readonly names: Names<Choice>;
  /** The nameless options, which a value with no name can select by its form. */
  readonly bare: readonly Choice[];
}

/** All that a variant or an enum offers, flattened once so that reading never has to search or to backtrack. */
export const choicesOf = /*@__PURE__*/ memoize((root: Plan): Choices => {
  const choices: Choice[] = [];
  const seen = new Set<Plan>();

  function visit(owner: Plan, outer: Step | undefined, depth: number): void {
    if (owner.kind === "alias") {
      const member = owner.members[0]!;
      return visit(member.plan, { plan: owner, member, outer }, depth);
    }
    if ((owner.kind !== "variant" && owner.kind !== "enum") || seen.has(owner)) return;
    seen.add(owner);
    if (owner.kind === "enum") {
      for (const value of (owner.schema as EnumSchema).values) {
        choices.push({ owner, option: undefined, value, outer, depth, rank: choices.length });
      }
      return;
    }
    for (const option of owner.members) {
      choices.push({ owner, option, value: undefined, outer, depth, rank: choices.length });
      if (option.field.piqi?.unnamed) visit(option.plan, { plan: owner, member: option, outer }, depth + 1);
    }
  }

  visit(root, undefined, 0);
  // A variant's own options come first: they are the names that we write, so nothing may hide them.
  const directFirst = [...choices.filter(({ depth }) => depth === 0), ...choices.filter(({ depth }) => depth > 0)];
  return {
    names: new Names(directFirst, (choice) => choice.option?.field ?? choice.value!),
    bare: choices.filter(({ option }) => option?.field.piqi?.unnamed && option.field.piqi.alias === undefined),
  };
});
