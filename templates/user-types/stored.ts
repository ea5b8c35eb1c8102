import { isUnit, type Definition } from "#ir";
import { block, bracketed, isIdentifier, object, propertyKey, quote, union, type Code } from "../code.js";
import { enumSpec } from "../enum.js";
import { listCodec } from "../list.js";
import { PURE } from "../module.js";
import { recordCodec } from "../record.js";
import { specMembers } from "../schema.js";
import type { Scope } from "../scope.js";
import type { Sections } from "../sections.js";
import { caseType, fieldType } from "../type-names.js";
import { variantCodec } from "../variant.js";

/** Whether the type gets a binary codec of its own. That code reaches properties with a dot. */
export function isSpecialised(stored: Definition, scope: Scope): boolean {
  if (!scope.specialise || stored.kind === "enum" || stored.kind === "alias" || isUnit(stored)) return false;
  return stored.kind !== "record" || stored.fields.every((field) => isIdentifier(scope.property(field, stored)));
}

function typeDeclaration(stored: Definition, scope: Scope): string {
  const name = scope.name(stored);
  const head = `type ${name} =`;
  if (stored.kind === "enum")
    return `${union(
      head,
      stored.values.map((value) => quote(value.name)),
    )};`;
  if (stored.kind === "variant") {
    return `${union(
      head,
      stored.fields.map((option) => caseType(option, stored, "value", scope)),
    )};`;
  }
  if (stored.kind !== "record") return `${head} ${fieldType(stored.fields[0]!, "value", scope)};`;
  const properties = stored.fields.map((field) => {
    const key = propertyKey(scope.property(field, stored));
    const type = fieldType(field, "value", scope);
    return field.mode === "optional" ? `readonly ${key}?: ${type} | undefined;` : `readonly ${key}: ${type};`;
  });
  return block(`interface ${name} {`, [properties, `readonly $unknown?: ${scope.global("Uint8Array")} | undefined;`]);
}

/** The private type and module that a user's type converts to. `called` says that another type's codec calls this one's. */
export function storedTemplate(stored: Definition, called: boolean, scope: Scope): Sections {
  const name = scope.name(stored);
  const declare = (codec: string, value: string, codecs: readonly Code[] = []): Sections => ({
    types: [typeDeclaration(stored, scope)],
    modules: [`const ${name}: ${scope.runtime(codec)}<${name}> = ${PURE} ${value};`],
    codecs,
  });
  if (stored.kind === "enum")
    return declare("EnumCodec", `${scope.runtime("enumeration")}(${enumSpec(stored, scope)})`);

  const isRecord = stored.kind === "record";
  const spec = specMembers(stored, scope);
  if (!isSpecialised(stored, scope)) {
    const properties = stored.fields.map((field) => quote(scope.property(field, stored)));
    const members = [...spec, isRecord && `properties: ${bracketed("[", properties, "]")}`];
    const value = `${scope.runtime("interpreted")}(${object(members)})`;
    return declare("Codec", value, called && !isUnit(stored) ? forwarders(name, scope) : []);
  }
  const args = [
    object([...spec, isRecord && `blank: ${name}$blank`, `read: ${name}$read`, `write: ${name}$write`]),
    `{ default: () => ${scope.runtime("defaultOf")}(${name}.schema) }`,
  ];
  const value = bracketed(`${scope.runtime("specialised")}<${scope.runtime("Codec")}<${name}>>(`, args, ")");
  if (stored.kind === "variant") return declare("Codec", value, variantCodec(stored, scope));
  if (stored.kind === "list") return declare("Codec", value, listCodec(stored, scope));
  return declare("Codec", value, isRecord ? recordCodec(stored, scope) : []);
}

function forwarders(name: string, scope: Scope): string[] {
  return [
    block(
      `function ${name}$read(r: ${scope.runtime("Reader")}, end: number): ${name} {`,
      `return ${name}.schema.read(r, end);`,
    ),
    block(
      `function ${name}$write(w: ${scope.runtime("Writer")}, v: ${name}): number {`,
      `return ${name}.schema.write(w, v);`,
    ),
  ];
}
