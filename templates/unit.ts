import { type RecordType } from "#ir";
import { object } from "./code.js";
import { docComment } from "./doc.js";
import { PURE } from "./module.js";
import { traitMembers } from "./schema.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";

/** A record with no fields. */
export function unitTemplate(record: RecordType, scope: Scope): Sections {
  const name = scope.name(record);
  const value = `${scope.runtime("unitModule")}(${object(traitMembers(record, scope))})`;
  return {
    types: [[docComment(record), `export type ${name} = ${scope.runtime("Unit")};`]],
    modules: [[docComment(record), `export const ${name}: ${scope.runtime("UnitCodec")} = ${PURE} ${value};`]],
  };
}
