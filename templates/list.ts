import type { ListType } from "#ir";
import { type Code } from "./code.js";
import { docComment } from "./doc.js";
import { moduleTemplate } from "./module.js";
import { fieldBranches } from "./read-field.js";
import { readerTemplate } from "./read.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";
import { fieldType, hasInit } from "./type-names.js";
import { writeField } from "./write-field.js";
import { writerTemplate } from "./write.js";

export function listTemplate(list: ListType, scope: Scope): Sections {
  const name = scope.name(list);
  const elements = list.fields[0]!;
  const init = fieldType(elements, "init", scope);
  return moduleTemplate(
    list,
    {
      types: [
        [docComment(list), `export type ${name} = ${fieldType(elements, "value", scope)};`],
        hasInit(list) && `export type ${name}$Init = ${init};`,
      ],
      signatures: `readonly make: (items: ${init}) => ${name};`,
      specialised: () => ({
        members: [
          `make: (items) => ${hasInit(list) ? `${scope.runtime("complete")}(${name}.schema, items)` : "items"}`,
        ],
        functions: listCodec(list, scope),
      }),
    },
    scope,
  );
}

/** The functions `$read` and `$write`. */
export function listCodec(list: ListType, scope: Scope): Code[] {
  const elements = list.fields[0]!;
  return [
    readerTemplate(
      list,
      {
        parameter: `v: ${scope.name(list)} = ${scope.runtime("emptyList")}`,
        branches: fieldBranches(elements, { place: "v", inRecord: false }, scope),
        ending: "return v;",
      },
      scope,
    ),
    writerTemplate(list, writeField(elements, "v", scope), scope),
  ];
}
