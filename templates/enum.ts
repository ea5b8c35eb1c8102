import { enumValueTraits, typeTraits, type EnumType } from "#ir";
import { bracketed, object, paragraphs, quote, union } from "./code.js";
import { docComment, memberList } from "./doc.js";
import { PURE } from "./module.js";
import { plainMembers } from "./schema.js";
import type { Scope } from "./scope.js";

export function enumTemplate(type: EnumType, scope: Scope): string {
  const name = scope.name(type);
  const names = [
    ...type.values.map((value) => quote(value.name)),
    ...(type.open ? [scope.runtime("UnknownEnum")] : []),
  ];
  return paragraphs(
    [
      docComment(type, memberList(type.values.map((value) => [value.name, value]))),
      `${union(`export type ${name} =`, names)};`,
    ],
    // The schema stands apart, so that a bundle which only has fields of this type drops its module.
    `const ${name}$schema = ${PURE} ${scope.runtime("enumSchema")}<${name}>(${enumSpec(type)});`,
    [
      docComment(type),
      `export const ${name}: ${scope.runtime("EnumCodec")}<${name}> = ${PURE} ${scope.runtime("enumModule")}(${name}$schema);`,
    ],
  );
}

/** An `EnumSpec`. */
export function enumSpec(type: EnumType): string {
  const values = type.values.map((value) => bracketed("{", plainMembers(enumValueTraits(value)), "}", 112));
  return object([
    ...plainMembers(typeTraits(type)),
    type.open && "open: true",
    `values: ${bracketed("[", values, "]")}`,
  ]);
}
