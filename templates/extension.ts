import type { Extension } from "#ir";
import { object, print, quote } from "./code.js";
import { descriptorMember } from "./descriptor.js";
import { docComment } from "./doc.js";
import { hasFallback } from "./literal.js";
import { PURE } from "./module.js";
import { fieldSpec, schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { fieldType } from "./type-names.js";

export function extensionTemplate(extension: Extension, scope: Scope): string {
  const { extendee, field } = extension;
  const value = fieldType(field, "value", scope);
  const got = field.mode === "repeated" || hasFallback(field) ? "" : `, ${value} | undefined`;
  const type = `${scope.runtime("Extension")}<${scope.name(extendee)}, ${value}${got}>`;
  const spec = object([
    `typeName: ${quote(extension.typeName)}`,
    `extendee: () => ${schemaRef(extendee, scope)}`,
    `field: () => (${fieldSpec(field, undefined, scope)})`,
    descriptorMember(scope),
  ]);
  return print([
    docComment(extension),
    `export const ${scope.name(extension)}: ${type} = ${PURE} ${scope.runtime("extension")}(${spec});`,
  ]);
}
