import { holdsUserTypes, type Definition, type Module, type RecordType } from "#ir";
import { aliasTemplate } from "./alias.js";
import { bracketed } from "./code.js";
import { descriptorTemplate } from "./descriptor.js";
import { enumTemplate } from "./enum.js";
import { extensionTemplate } from "./extension.js";
import { listTemplate } from "./list.js";
import { PURE } from "./module.js";
import { moduleRef, nativeModule, nativeTypes } from "./native.js";
import { recordTemplate } from "./record.js";
import type { Scope } from "./scope.js";
import { isNamedByFile, plainMembers } from "./schema.js";
import { joinSections, printSections, type Sections } from "./sections.js";
import { serviceTemplate } from "./service.js";
import { typeName } from "./type-names.js";
import { unitTemplate } from "./unit.js";
import { userTypeTemplates } from "./user-types/index.js";
import { variantTemplate } from "./variant.js";

function definitionTemplate(definition: Definition, scope: Scope): Sections {
  switch (definition.kind) {
    case "record":
      return definition.fields.length === 0 ? unitTemplate(definition, scope) : recordTemplate(definition, scope);
    case "variant":
      return variantTemplate(definition, scope);
    case "enum":
      return enumTemplate(definition, scope);
    case "list":
      return listTemplate(definition, scope);
    case "alias":
      return aliasTemplate(definition, scope);
  }
}

function nativeTemplate(type: RecordType, scope: Scope): string {
  const codec = `${scope.runtime("Codec")}<${typeName(type, "value", scope)}>`;
  return `const ${moduleRef(type, scope)}: ${codec} = ${PURE} ${nativeModule(type, scope)};`;
}

/** All that a file declares. Services are the last of the modules, since they use their types at once. */
export function declarationsTemplate(module: Module, scope: Scope): string {
  if (holdsUserTypes(module)) return printSections(userTypeTemplates(module, scope));
  const file = bracketed("{", plainMembers({ module: module.name, package: module.package }), "}");
  const descriptor = scope.descriptorOf(module);
  return printSections(
    joinSections(
      descriptor !== undefined && { modules: [descriptorTemplate(descriptor, scope)] },
      module.types.some(isNamedByFile) && { modules: [`const $file = ${file};`] },
      { modules: nativeTypes(module, scope).map((type) => nativeTemplate(type, scope)) },
      ...module.types.map((definition) => definitionTemplate(definition, scope)),
      { modules: module.extensions.map((extension) => extensionTemplate(extension, scope)) },
      { modules: module.services.map((service) => serviceTemplate(service, scope)) },
    ),
  );
}
