import { ts } from "ts-morph";
import type { Declared, Field, UserConstant } from "#ir";
import { contentOf } from "./field.js";
import { byPosition, numberOf, numbersOf, type Keyed } from "./keys.js";
import { fieldNames, jsonName, partName } from "./names.js";
import { fail, positionOf } from "./place.js";
import { literalOf } from "./shape.js";
import { notesOf, tagsAbout, type Note, type Tag } from "./tags.js";
import { stepsOf, tagsAlong, type Context, type Resolved, type Use } from "./use.js";
import { ancestors, annotationOf, isLibrary } from "./written.js";

/** A property, or an element of a tuple. */
export interface Member extends Use, Keyed {
  readonly property: string;
  readonly optional: boolean;
  readonly declared: Declared;
}

export function propertiesOf(record: Resolved, { checker, comments }: Context): Member[] {
  const end = record.steps.at(-1);
  const inherited = end ? ancestors(end, checker) : [];
  const bound = new Map([...inherited, ...record.steps].flatMap((step) => [...step.bound]));
  const outer = [...record.tags, ...tagsAlong(inherited, comments)];

  return checker.getPropertiesOfType(record.type).map((symbol) => {
    const property = symbol.name;
    // In an intersection, the later part annotates the earlier.
    const nodes = isLibrary(symbol) ? [] : [...(symbol.declarations ?? [])].reverse();
    const node = nodes.find((candidate) => comments.of(candidate).tags.length > 0) ?? nodes[0];
    const declared = node ? comments.declared(node) : { position: record.at };
    const at = declared.position!;
    if (/^(__proto__$|\$unknown$|__@)/.test(property)) {
      fail(`cannot encode a property named ${checker.symbolToString(symbol)}`, at);
    }
    const tags = [...tagsAbout(outer, property), ...nodes.flatMap((each) => comments.of(each).tags)];
    return {
      type: checker.getTypeOfSymbol(symbol),
      written: symbol.flags & ts.SymbolFlags.Method ? undefined : annotationOf(node, bound),
      name: partName(record.name, property),
      label: `${record.name}.${property}`,
      key: notesOf(tags, "key")[0],
      optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
      ...{ property, tags, declared, at },
    };
  });
}

/** The value of a property that can have no other. An alias of one literal is an enum that may grow, if it has a key. */
export function constantOf(member: Member, { checker, comments }: Context): UserConstant | undefined {
  const value = literalOf(member.type, checker);
  if (value === undefined) return undefined;
  if (member.key && stepsOf(member, checker).some(({ node }) => comments.of(node).mark)) return undefined;
  return { property: member.property, value, opaque: (member.type.flags & ts.TypeFlags.EnumLiteral) !== 0 };
}

function fieldsOf(members: readonly Member[], advice: string, context: Context): Field[] {
  // A type that is no data is the first thing to hear of, since a key would not help it.
  const contents = members.map((member) => {
    context.ledger.expect(member.tags);
    context.ledger.apply(notesOf(member.tags, "key"));
    return contentOf(member, member.optional, context);
  });
  const numbers = numbersOf(members, "field", advice);
  const names = fieldNames().claimAll(
    members.map(({ property }) => property),
    numbers,
    "field",
  );
  return members.map(({ property, declared }, index) => {
    const name = names[index]!;
    return {
      name,
      number: numbers[index]!,
      ...contents[index]!,
      ...jsonName(name, property),
      ...declared,
      tsName: property,
    };
  });
}

/** `keys` are those of the constants. */
export function recordParts(
  record: Resolved,
  context: Context,
): { fields: Field[]; constants: UserConstant[]; keys: Note[] } {
  const keys: Note[] = [];
  const constants: UserConstant[] = [];
  const members = propertiesOf(record, context).filter((member) => {
    // `x?: never` only keeps the members of a union apart.
    if (member.optional && member.type.flags & ts.TypeFlags.Undefined) return false;
    const constant = constantOf(member, context);
    if (constant === undefined) return true;
    constants.push(constant);
    const key = context.ledger.apply(notesOf(member.tags, "key"));
    if (key && numberOf(key, "field")) keys.push(key);
    return false;
  });
  const advice = "write /** @key N */ before it, or @key NAME N on an alias of its type";
  return { fields: fieldsOf(members, advice, context), constants, keys };
}

export function tupleFields(tuple: Resolved, type: ts.TupleTypeReference, context: Context): Field[] {
  const { checker, comments } = context;
  const end = tuple.steps.at(-1);
  const count = type.target.elementFlags.length;
  const nodes = end && ts.isTupleTypeNode(end.node) && end.node.elements.length === count ? end.node.elements : [];
  const shared = tuple.tags.filter(({ path }) => path.length === 0);

  const members = type.target.elementFlags.map((flags, index): Member => {
    const node = nodes[index];
    const label = type.target.labeledElementDeclarations?.[index]?.name.getText();
    const property = label ?? `item${index + 1}`;
    const elementTags: Tag[] = [
      ...tagsAbout(tuple.tags, label, String(index)),
      ...(node ? comments.of(node).tags : []),
    ];
    const at = node ? positionOf(node) : tuple.at;
    return {
      type: checker.getTypeArguments(type)[index]!,
      written: node && { node, bound: end!.bound },
      tags: [...elementTags, ...shared],
      name: partName(tuple.name, property),
      label: `${tuple.name}[${index}]`,
      key: notesOf(elementTags, "key")[0],
      optional: (flags & ts.ElementFlags.Optional) !== 0,
      declared: node ? comments.declared(node) : { position: at },
      ...{ property, at },
    };
  });
  return fieldsOf(byPosition(members) ?? members, "give every element one, or none", context);
}
