import { enumValueTraits, type Declared, type EnumType } from "#ir";
import { bracketed, object, quote, union } from "./code.js";
import { docComment, memberList } from "./doc.js";
import { PURE } from "./module.js";
import { plainMembers, traitMembers } from "./schema.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";

export function enumTemplate(type: EnumType, scope: Scope): Sections {
  const name = scope.name(type);
  const names = [
    ...type.values.map((value) => quote(scope.localName(type, value.name))),
    ...(type.open ? [scope.runtime("UnknownEnum")] : []),
  ];
  const declaration = [
    docComment(type, memberList(valuesOf(type, scope))),
    `${union(`export type ${name} =`, names)};`,
  ];
  const modules = [
    // The schema stands apart, so that a bundle which only has fields of this type drops its module.
    `const ${name}$schema = ${PURE} ${scope.runtime("enumSchema")}<${name}>(${enumSpec(type, scope)});`,
    [
      docComment(type),
      `export const ${name}: ${scope.runtime("EnumCodec")}<${name}> = ${PURE} ${scope.runtime("enumModule")}(${name}$schema);`,
    ],
  ];
  return { types: [declaration], modules };
}

/** Each name with its comment. That of an alias says which name comes back. */
function valuesOf(type: EnumType, scope: Scope): [string, Declared][] {
  const firstNames = new Map(type.values.toReversed().map(({ name, number }) => [number, name]));
  return type.values.map((value) => {
    const [name, first] = [value.name, firstNames.get(value.number)!].map((full) => scope.localName(type, full));
    const note = first !== name && `An alias of \`${first}\`, which is the name that \`parse\` gives.`;
    return [name!, { ...value, doc: [value.doc, note].filter(Boolean).join(" ") }];
  });
}

/** An `EnumSpec`. */
export function enumSpec(type: EnumType, scope: Scope): string {
  const values = type.values.map((value) => {
    const localName = scope.localName(type, value.name);
    const traits = { ...enumValueTraits(value), ...(localName !== value.name && { localName }) };
    return bracketed("{", plainMembers(traits), "}", 112);
  });
  return object([...traitMembers(type, scope), type.open && "open: true", `values: ${bracketed("[", values, "]")}`]);
}
