import type { Field, VariantType } from "#ir";
import { indent, quote, union, type Code } from "./code.js";
import { docComment, memberList } from "./doc.js";
import { MANY_FIELDS } from "./limits.js";
import { moduleTemplate } from "./module.js";
import { caseBranch } from "./read-field.js";
import { readerTemplate } from "./read.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";
import { caseType, hasInit, takesUnit, typeName, type Form } from "./type-names.js";
import { writeCases, writerTemplate } from "./write.js";

export function variantTemplate(variant: VariantType, scope: Scope): Sections {
  const name = scope.name(variant);
  const options = variant.fields;
  const caseName = (option: Field): string => scope.property(option, variant);
  const cases = (form: Form): string[] => options.map((option) => caseType(option, variant, form, scope));

  function parameters(option: Field): string {
    const value = `, value${takesUnit(option) ? "?" : ""}: `;
    return `[name: ${quote(caseName(option))}${option.mode === "flag" ? "" : value + typeName(option.type, "init", scope)}]`;
  }

  return moduleTemplate(
    variant,
    {
      types: [
        [
          docComment(variant, memberList(options.map((option) => [caseName(option), option]))),
          `${union(`export type ${name} =`, cases("value"))};`,
        ],
        hasInit(variant) && `${union(`export type ${name}$Init =`, cases("init"))};`,
      ],
      signatures: ["readonly make: (", indent(union("...option:", options.map(parameters))), `) => ${name};`],
      specialised: () => ({
        members: [
          options.every(({ mode }) => mode === "flag")
            ? "make: (name) => ({ case: name })"
            : `make: (...[name, value]) => ${scope.runtime("completeCase")}(${name}.schema, undefined, { case: name, value })`,
        ],
        functions: variantCodec(variant, scope),
      }),
    },
    scope,
  );
}

/** The functions `$read` and `$write`. */
export function variantCodec(variant: VariantType, scope: Scope): Code[] {
  const options = variant.fields;
  const target = { place: "v", inRecord: false, isWide: options.length >= MANY_FIELDS };
  return [
    readerTemplate(
      variant,
      {
        parameter: `v?: ${scope.name(variant)}`,
        branches: options.map((option) => caseBranch(option, scope.property(option, variant), target, scope)),
        ending: `return ${scope.runtime("requireValue")}(v);`,
      },
      scope,
    ),
    writerTemplate(variant, writeCases(variant, "v", { options, elsewhere: [] }, scope), scope),
  ];
}
