import { isField, membersOf, type Field, type Oneof, type RecordType } from "#ir";
import { block, bracketed, paragraphs, quote, union, type Code } from "./code.js";
import { docComment, memberList, summaryComment } from "./doc.js";
import { fallbackLiteral, hasFallback } from "./literal.js";
import { absentLiteral, isInherited, makeFunction, setFunction, takesInit } from "./make.js";
import { moduleTemplate } from "./module.js";
import { recordReaders } from "./read.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";
import { caseType, fieldType, shorthandType, type Form } from "./type-names.js";
import { recordWriters } from "./write.js";

type Member = Field | Oneof;

/** A record with fields: its type, the type of its init, its module and its codec. */
export function recordTemplate(record: RecordType, scope: Scope): Sections {
  const name = scope.name(record);
  const members = membersOf(record);
  const property = (member: Member): string => scope.property(member, record);
  const optionsOf = (oneof: Oneof): Field[] => record.fields.filter((field) => field.oneof === oneof);
  const isOptional = (member: Member): boolean => !isField(member) || member.mode === "optional";

  function typesOf(member: Member, form: Form): string[] {
    if (isField(member)) return [fieldType(member, form, scope)];
    return optionsOf(member).map((option) => caseType(option, record, form, scope));
  }

  function valueProperty(member: Member): Code {
    const optional = isOptional(member);
    // An optional `constructor` would be the inherited one wherever it is left out.
    const mark = optional && !isInherited(property(member)) ? "?" : "";
    const cases = !isField(member) && memberList(optionsOf(member).map((option) => [property(option), option]));
    const types = [...typesOf(member, "value"), ...(optional ? ["undefined"] : [])];
    return [docComment(member, cases), `${union(`readonly ${property(member)}${mark}:`, types)};`];
  }

  function initProperty(member: Member): Code {
    const types = typesOf(member, "init");
    const required = isField(member) && member.mode === "required";
    if (!required && isInherited(property(member)))
      types.push(`${scope.runtime("Inherited")}<${quote(property(member))}>`);
    if (!required) types.push("undefined");
    return [summaryComment(member), `${union(`${property(member)}${required ? "" : "?"}:`, types)};`];
  }

  const fallback = (member: Member): string | undefined =>
    isField(member) && member.mode === "optional" ? fallbackLiteral(member, scope) : undefined;

  function accessorSignatures(member: Member): Code {
    const held = isField(member) ? fieldType(member, "value", scope) : `${name}[${quote(property(member))}]`;
    const orUnset = isField(member) && member.mode === "optional" ? `${held} | undefined` : held;
    const init = isField(member) ? fieldType(member, "init", scope) : `${name}$Init[${quote(property(member))}]`;
    return [
      summaryComment(member),
      `readonly get_${property(member)}: (v: ${name}) => ${isField(member) && hasFallback(member) ? held : orUnset};`,
      docComment({ deprecated: member.deprecated }),
      `readonly set_${property(member)}: (v: ${name}, x: ${takesInit(member, record, scope) ? `${init} | ` : ""}${orUnset}) => ${name};`,
    ];
  }

  function accessors(member: Member): string[] {
    const key = property(member);
    const unset = fallback(member);
    return [
      `get_${key}: (v) => v.${key}${unset === undefined ? "" : ` ?? ${unset}`}`,
      `set_${key}: ${setFunction(member, record, scope)}`,
    ];
  }

  const shorthand = shorthandType(record, scope);
  const initOf = `${scope.runtime("InitOf")}<${name}$Module>`;
  const needsInit = record.fields.some(({ mode }) => mode === "required");
  return moduleTemplate(
    record,
    {
      types: [
        [
          docComment(record),
          block(`export interface ${name} {`, [
            members.map(valueProperty),
            `readonly $unknown?: ${scope.runtime("UnknownFields")}<keyof ${name}> | undefined;`,
          ]),
        ],
        `export type ${name}$Init = ${shorthand ? `${scope.global("Exclude")}<${initOf}, ${shorthand}>` : initOf};`,
      ],
      signatures: [
        block(
          `readonly make: (init${needsInit ? "" : "?"}: {`,
          members.map(initProperty),
          `}${shorthand ? ` | ${shorthand}` : ""}) => ${name};`,
        ),
        members.map(accessorSignatures),
      ],
      interpretedSpec: () => [`blank: () => (${blankLiteral(record, scope)})`],
      specialised: () => ({
        spec: [`blank: ${name}$blank`, shorthand && `shorthand: ${scope.runtime("expandShorthand")}`],
        members: [`make: ${makeFunction(record, scope)}`, ...members.flatMap(accessors)],
        functions: recordCodec(record, scope),
      }),
    },
    scope,
  );
}

/** The functions `$blank`, `$read` and `$write`. */
export function recordCodec(record: RecordType, scope: Scope): Code[] {
  return [blankTemplate(record, scope), ...recordReaders(record, scope), ...recordWriters(record, scope)];
}

function blankLiteral(record: RecordType, scope: Scope): string {
  const absent = (member: Member): string => `${scope.property(member, record)}: ${absentLiteral(member, scope)}`;
  return bracketed("{", membersOf(record).map(absent), "}");
}

/** The function `$blank`: one literal, so that all values of a type have one hidden class. */
function blankTemplate(record: RecordType, scope: Scope): Code {
  const name = scope.name(record);
  const literal = blankLiteral(record, scope);
  const head = `function ${name}$blank(): ${name} {`;
  // From 128 properties on, V8 copies an object several times as fast as it builds the literal.
  if (membersOf(record).length < 128) return block(head, `return ${literal};`);
  return paragraphs(`const ${name}$empty: ${name} = ${literal};`, block(head, `return { ...${name}$empty };`));
}
