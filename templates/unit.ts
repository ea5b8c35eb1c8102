import { typeTraits, type RecordType } from "#ir";
import { object, paragraphs } from "./code.js";
import { docComment } from "./doc.js";
import { PURE } from "./module.js";
import { plainMembers } from "./schema.js";
import type { Scope } from "./scope.js";

/** A record with no fields. */
export function unitTemplate(record: RecordType, scope: Scope): string {
  const name = scope.name(record);
  const value = `${scope.runtime("unitModule")}(${object(plainMembers(typeTraits(record)))})`;
  return paragraphs(
    [docComment(record), `export type ${name} = ${scope.runtime("Unit")};`],
    [docComment(record), `export const ${name}: ${scope.runtime("UnitCodec")} = ${PURE} ${value};`],
  );
}
