import { ts } from "ts-morph";
import type { Field, UserLiteral } from "#ir";
import { numbersOf } from "./keys.js";
import { fieldNames, jsonName, partName } from "./names.js";
import { fail } from "./place.js";
import { constantOf, propertiesOf, type Member } from "./record.js";
import { admits, literalsOf } from "./shape.js";
import { notesOf, tagsAbout, type Note } from "./tags.js";
import { alternativesOf, orByPosition } from "./union.js";
import { resolve, type Context, type Resolved } from "./use.js";

/** The property whose literals tell the members apart. Of several, it is the one with a key, or else the first. */
function tagOf(members: readonly (readonly Member[])[], union: Resolved, checker: ts.TypeChecker): string {
  const candidates = members[0]!.filter(({ property }) => {
    const values = members.map((declared) => {
      const member = declared.find((each) => each.property === property);
      return member && literalsOf(member.type, checker);
    });
    return values.every(Boolean) && new Set(values.flat()).size === values.flat().length;
  });
  const tag = candidates.find(({ key }) => key) ?? candidates[0];
  if (tag !== undefined) return tag.property;
  const need = 'its members need a property with a different literal in each, such as kind: "circle"';
  fail(`cannot encode the union ${union.name}: ${need}`, union.at);
}

/** The options of a discriminated union. Each holds the record of one member. */
export function variantParts(union: Resolved, context: Context): { fields: Field[]; tag: string; oneof: string } {
  const { checker, ledger } = context;
  const { members, tags } = alternativesOf(union, context);
  const records = members.map(({ type, written, declared }) =>
    resolve({ type, written, tags: [], name: union.name, at: declared.position ?? union.at }, context),
  );
  const properties = records.map((record) => propertiesOf(record, context));
  const tag = tagOf(properties, union, checker);

  const tagMembers = properties.map((declared) => declared.find(({ property }) => property === tag)!);
  const tagKeys = tagMembers.map((member) => (constantOf(member, context) ? member.key : undefined));
  // One key on every tag, which no other property has, numbers the tag as a field. That says nothing of the members.
  const isFieldKey = (key: Note | undefined, index: number): boolean =>
    key?.value === tagKeys[0]?.value &&
    properties[index]!.filter((other) => other.key?.value === key?.value).length === 1;
  const keysAreFields = tagKeys.every(isFieldKey);

  const options = members.map((member, index) => {
    const record = records[index]!;
    const values = literalsOf(tagMembers[index]!.type, checker)!.sort();
    const typeName = (member.type.aliasSymbol ?? member.type.getSymbol())?.name;
    const about = tagsAbout(tags, ...values.map(String), typeName);
    const fromTag = keysAreFields ? undefined : tagKeys[index];
    const key = ledger.apply(notesOf([...about, ...member.tags], "key")) ?? fromTag;
    const spelled = spell(values, tag);
    // What the union says of a property that its members share holds for each of them.
    const shared = tags.filter(({ path }) => properties[index]!.some(({ property }) => property === path[0]));
    const passed = [
      ...about.filter(({ path }) => path.length > 0),
      ...(about.length > 0 && values.some((value) => shared.some(({ path }) => path[0] === value)) ? [] : shared),
    ];
    const type = context.define({ ...record, tags: [...passed, ...record.tags], name: partName(union.name, spelled) });
    const userType = { tags: values, opaque: admits(tagMembers[index]!.type, ts.TypeFlags.EnumLiteral) };
    return { label: JSON.stringify(values[0]), at: record.at, key, spelled, type, userType, declared: member.declared };
  });

  const advice = "write /** @key N */ before each member of the union";
  const numbers = numbersOf(orByPosition(options, union, context), "field", advice);
  const scope = fieldNames();
  const names = scope.claimAll(
    options.map(({ spelled }) => spelled),
    numbers,
    "option",
  );
  const fields = options.map(({ spelled, type, userType, declared }, index): Field => {
    const name = names[index]!;
    return {
      name,
      number: numbers[index]!,
      mode: "optional",
      type,
      userType,
      ...jsonName(name, spelled),
      ...declared,
      tsName: name,
    };
  });
  return { fields, tag, oneof: scope.claim(tag, "kind") };
}

/** An option is named for its tag's values. */
function spell(values: readonly UserLiteral[], tag: string): string {
  return values.map((value) => (typeof value === "string" ? value : `${tag}_${value}`)).join("_");
}
