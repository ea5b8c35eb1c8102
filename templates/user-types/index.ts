import type { Field, Module, Type } from "#ir";
import { block, bracketed, object, paragraphs, propertyKey } from "../code.js";
import { docComment, memberList } from "../doc.js";
import { enumSpec } from "../enum.js";
import { PURE } from "../module.js";
import type { Scope } from "../scope.js";
import { joinSections, type Sections } from "../sections.js";
import { conversionTemplate } from "./conversion.js";
import { isCollection, userLiteral, presentType } from "./held.js";
import { fieldsOf, storedOf, type Outer } from "./lower.js";
import { hasUserInit, initTemplate, membersOfModule, nestsInit } from "./members.js";
import { isSpecialised, storedTemplate } from "./stored.js";

/** A part need not have a name that can be imported, so it is picked out of a type that holds it. */
function partType(field: Field, owner: Outer, scope: Scope): string {
  const tags = field.userType?.tags?.map(userLiteral).join(" | ");
  if (tags !== undefined) {
    return `${scope.global("Extract")}<${scope.name(owner)}, { ${propertyKey(owner.userType.tag!)}: ${tags} }>`;
  }
  const held = presentType(field, owner, scope);
  return isCollection(field) ? `${scope.runtime("ItemOf")}<${held}>` : held;
}

/** What each type is equal to, starting from the exported ones. */
function typeExpressions(exported: readonly Outer[], scope: Scope): Map<Outer, string> {
  const types = new Map(
    exported.map((outer) => [outer, scope.imported(outer.userType.declared!, outer.module, "type")]),
  );
  for (const owner of types.keys()) {
    for (const field of fieldsOf(storedOf(owner))) {
      const part = field.type as Outer | string;
      if (typeof part !== "string" && !types.has(part)) types.set(part, partType(field, owner, scope));
    }
  }
  return types;
}

/** The types whose `$Init` is exported or referred to: an unused one would fail `noUnusedLocals`. */
function typesWithInit(exported: readonly Outer[]): Set<Outer> {
  const found = new Set(exported.filter(hasUserInit));
  for (const owner of found) {
    for (const field of fieldsOf(storedOf(owner))) if (nestsInit(field, owner)) found.add(field.type as Outer);
  }
  return found;
}

function moduleOf(outer: Outer, scope: Scope): string {
  const name = scope.name(outer);
  const exported = outer.userType.declared !== undefined;
  const declare = (type: string, value: string): string =>
    `${exported ? "export " : ""}const ${name}: ${type} = ${PURE} ${value};`;
  const doc = exported && docComment(outer);
  if (outer.kind === "enum") {
    return paragraphs([
      doc,
      declare(`${scope.runtime("EnumCodec")}<${name}>`, `${scope.runtime("enumeration")}(${enumSpec(outer, scope)})`),
    ]);
  }
  const codec = `${scope.runtime("Codec")}<${name}>`;
  const type = exported ? `${name}$Module` : codec;
  const members = exported ? membersOfModule(outer, scope) : undefined;
  const stored = scope.name(storedOf(outer));
  const args = [
    stored,
    `{ encode: ${outer.tsName}$encode, decode: ${outer.tsName}$decode }`,
    members !== undefined && members.values.length > 0 && object(members.values),
  ];
  const value = bracketed(`${scope.runtime("userTypeModule")}<${type}, ${stored}>(`, args, ")");
  return paragraphs(members && block(`export interface ${type} extends ${codec} {`, members.signatures), [
    doc,
    declare(type, value),
  ]);
}

/** All that the file of a module from `lower` declares. */
export function userTypeTemplates(module: Module, scope: Scope): Required<Sections> {
  const outers = module.types.filter((type): type is Outer => type.userType !== undefined);
  const exported = outers.filter(({ userType }) => userType.declared !== undefined);
  const withInit = typesWithInit(exported);
  const specialised = outers.map(storedOf).filter((stored) => isSpecialised(stored, scope));
  const called = new Set<Type>(specialised.flatMap(fieldsOf).map(({ type }) => type));

  function declarations([outer, type]: [Outer, string]): Sections {
    const stored = storedOf(outer);
    const choices = stored.kind === "enum" ? stored.values : stored.kind === "variant" ? stored.fields : [];
    const doc = docComment(outer, memberList(choices.map((choice) => [choice.tsName ?? choice.name, choice])));
    const converts = outer.kind === "alias";
    const declaration = [doc, `${outer.userType.declared ? "export " : ""}type ${scope.name(outer)} = ${type};`];
    return joinSections(
      { types: [declaration, withInit.has(outer) && initTemplate(outer, scope)] },
      converts && storedTemplate(stored, called.has(outer), scope),
      { modules: [moduleOf(outer, scope)], codecs: [converts && conversionTemplate(outer, scope)] },
    );
  }
  return joinSections(...Array.from(typeExpressions(exported, scope), declarations));
}
