import type { Definition, RecordType } from "../packages/ir/src/index.js";
import { block, indent, print, quote, type Code } from "./code.js";
import { caseBranch, fieldBranches, type Branch } from "./read-field.js";
import type { Scope } from "./scope.js";

function caseClause([tag, body]: Branch): Code {
  const text = print(body);
  return text.includes("\n") ? block(`case ${tag}: {`, [text, "break;"]) : [`case ${tag}:`, indent([text, "break;"])];
}

/** The function that reads a message: a `switch` on the whole tag, into `v`, which `parameter` declares. */
export function readerTemplate(
  definition: Definition,
  { parameter, branches, ending }: { parameter: string; branches: readonly Branch[]; ending: Code },
  scope: Scope,
): string {
  const name = scope.name(definition);
  const keeper = definition.kind === "record" ? ", v" : "";
  return block(`function ${name}$read(r: ${scope.runtime("Reader")}, end: number, ${parameter}): ${name} {`, [
    `${scope.runtime("open")}(r);`,
    block("while (r.pos < end) {", [
      `const tag = ${scope.runtime("readTag")}(r);`,
      block("switch (tag) {", [
        branches.map(caseClause),
        "default:",
        indent(`end = ${scope.runtime("readUnknown")}(r, tag, end${keeper});`),
      ]),
    ]),
    `${scope.runtime("close")}(r, end);`,
    ending,
  ]);
}

export function recordReader(record: RecordType, scope: Scope): string {
  const name = scope.name(record);
  const branches = record.fields.flatMap((field) => {
    const property = scope.property(field, record);
    if (field.oneof === undefined) return fieldBranches(field, `v.${property}`, "v", scope);
    return [caseBranch(field, property, `v.${scope.property(field.oneof, record)}`, "v", scope)];
  });
  const checks = record.fields
    .filter(({ mode }) => mode === "required")
    .map((field) => scope.property(field, record))
    .map((property) => `if (v.${property} === undefined) ${scope.runtime("lacks")}(r, v, ${quote(property)});`);
  const parameter = `v: ${scope.runtime("Draft")}<${name}> = ${name}$blank()`;
  return readerTemplate(record, { parameter, branches, ending: [checks, "return v;"] }, scope);
}
