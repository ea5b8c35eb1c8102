import type { Definition, RecordType } from "#ir";
import { block, indent, print, quote, type Code } from "./code.js";
import { caseBranch, fieldBranches, type Branch } from "./read-field.js";
import type { Scope } from "./scope.js";

function caseClause([tag, body]: Branch): Code {
  const text = print(body);
  return text.includes("\n") ? block(`case ${tag}: {`, [text, "break;"]) : [`case ${tag}:`, indent([text, "break;"])];
}

/**
 * The branches of a wide message that have low field numbers. Tags lie eight apart, and engines try such cases one
 * after the other; numbers that lie close together get a jump table.
 */
function denseBranches(branches: readonly Branch[]): Map<number, Branch[]> {
  const numbers = [...new Set(branches.map(([tag]) => tag >>> 3))].sort((a, b) => a - b);
  while (numbers.length > 0 && numbers.at(-1)! - numbers[0]! >= 3 * numbers.length) numbers.pop();
  const dense = new Map<number, Branch[]>(numbers.length < 16 ? [] : numbers.map((number) => [number, []]));
  for (const branch of branches) dense.get(branch[0] >>> 3)?.push(branch);
  return dense;
}

function numberClause([number, branches]: [number, readonly Branch[]]): Code {
  const tests = branches.map(([tag, body]) => block(`if (tag === ${tag}) {`, [body, "continue;"]));
  return [`case ${number}:`, indent([tests, "break;"])];
}

/** The function that reads a message: a `switch` on the whole tag, into `v`, which `parameter` declares. */
export function readerTemplate(
  definition: Definition,
  { parameter, branches, ending }: { parameter: string; branches: readonly Branch[]; ending: Code },
  scope: Scope,
): string {
  const name = scope.name(definition);
  const keeper = definition.kind === "record" ? ", v" : "";
  const dense = denseBranches(branches);
  const rest = branches.filter(([tag]) => !dense.has(tag >>> 3));
  const unknown = `end = ${scope.runtime("readUnknown")}(r, tag, end${keeper});`;
  return block(`function ${name}$read(r: ${scope.runtime("Reader")}, end: number, ${parameter}): ${name} {`, [
    `${scope.runtime("open")}(r);`,
    block("while (r.pos < end) {", [
      `const tag = ${scope.runtime(dense.size > 0 ? "readWideTag" : "readTag")}(r);`,
      dense.size > 0 && block("switch (tag >>> 3) {", [...dense].map(numberClause)),
      rest.length > 0 ? block("switch (tag) {", [rest.map(caseClause), "default:", indent(unknown)]) : unknown,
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
