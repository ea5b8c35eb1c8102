import { ts } from "ts-morph";
import type { EnumValue, UserLiteral } from "#ir";
import { numbersOf } from "./keys.js";
import { Names } from "./names.js";
import { literalOf } from "./shape.js";
import { notesOf, tagsAbout } from "./tags.js";
import { alternativesOf, orByPosition } from "./union.js";
import type { Context, Resolved } from "./use.js";

/** In an enum of a .proto file, these begin a statement. */
const KEYWORDS = /^[\W_]*(option|reserved)[\W_]*$/;

function isInt32(value: UserLiteral): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** The values of a union of literals, or of an `enum`. */
export function enumParts(union: Resolved, context: Context): { values: EnumValue[]; opaque: boolean } {
  const { members, tags } = alternativesOf(union, context);
  const literals = members.map(({ type, declared, tags: memberTags }) => {
    const value = literalOf(type, context.checker)!;
    const symbol = type.flags & ts.TypeFlags.EnumLiteral ? type.symbol : undefined;
    const about = [
      ...tagsAbout(tags, String(value), symbol?.name),
      ...memberTags.filter(({ path }) => path.length === 0),
    ];
    context.ledger.expect(about);
    const key = context.ledger.apply(notesOf(about, "key"));
    return { value, symbol, declared, key, label: JSON.stringify(value), at: declared.position ?? union.at };
  });
  const keyed = literals.every(({ value }) => isInt32(value))
    ? literals.map((literal) => ({ ...literal, natural: literal.value as number }))
    : orByPosition(literals, union, context);
  const numbers = numbersOf(keyed, "literal", "give every member of the union one");

  // protoc compares an enum's values without their case, their underscores, and the enum's name before them.
  const fold = (name: string): string => name.toLowerCase().replaceAll("_", "");
  const prefix = fold(union.name);
  const scope = new Names((name) => (fold(name).startsWith(prefix) && fold(name).slice(prefix.length)) || fold(name));
  const wanted = literals
    .map(({ value, symbol }) =>
      typeof value === "string" ? value : (symbol?.name ?? String(value).replace("-", "minus_")),
    )
    .map((name) => (KEYWORDS.test(name) ? `value_${name}` : name));
  const names = scope.claimAll(wanted, numbers, "value");
  const values = literals.map(({ value, symbol, declared }, index): EnumValue => {
    const name = names[index]!;
    const spelling = typeof value === "string" && value !== name && { jsonName: value };
    return { name, number: numbers[index]!, ...spelling, ...declared, tsName: symbol?.name, userType: value };
  });
  return {
    values,
    opaque: values.some(({ name, userType }) => name !== userType) || literals.some(({ symbol }) => symbol),
  };
}
