import type { Definition, Field, RecordType } from "#ir";
import { itemTag } from "#runtime/binary";
import { jsonHelperOf } from "#runtime/values";
import { block, indent, quote, statement, type Code } from "./code.js";
import { MANY_FIELDS, inParts } from "./limits.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { writeField, writeValue } from "./write-field.js";

/** The function that writes a message, back to front, and gives its size. */
export function writerTemplate(definition: Definition, body: Code, scope: Scope): string {
  const name = scope.name(definition);
  const begin =
    definition.kind === "list"
      ? `${scope.runtime("beginList")}(w, v)`
      : `${scope.runtime("beginRecord")}(w, v, v.constructor)`;
  return block(`function ${name}$write(w: ${scope.runtime("Writer")}, v: ${name}): number {`, [
    `const since = ${begin};`,
    body,
    `return ${scope.runtime("endWriting")}(w, since);`,
  ]);
}

/** Writes whichever of `options` is chosen. Given the cases written `elsewhere`, it also refuses an unknown one. */
export function writeCases(
  owner: Definition,
  chosen: string,
  { options, elsewhere }: { options: readonly Field[]; elsewhere: readonly Field[] | undefined },
  scope: Scope,
): string {
  const label = (option: Field): string => `case ${quote(scope.property(option, owner))}:`;
  // The cast keeps TypeScript from narrowing a large union for each case.
  const isWide = options.length + (elsewhere?.length ?? 0) >= MANY_FIELDS;
  const subject = isWide ? `${chosen}.case as string` : `${chosen}.case`;
  const valueOf = (option: Field): string =>
    isWide
      ? `${scope.runtime("valueOfCase")}<never>(${chosen}, ${quote(scope.property(option, owner))})!`
      : `${chosen}.value`;
  return block(`switch (${subject}) {`, [
    options.map((option) => {
      const value = option.mode === "flag" ? "true" : valueOf(option);
      return [label(option), indent([`${writeValue(option.type, itemTag(option), value, scope)};`, "break;"])];
    }),
    elsewhere && [
      elsewhere.length > 0 && [elsewhere.map(label), indent("break;")],
      ["default:", indent(`${scope.runtime("reject")}();`)],
    ],
  ]);
}

/** Fields by descending number. Neighbours from one oneof form a run, which takes one `switch`. */
function runsOf(record: RecordType): Field[][] {
  const runs: Field[][] = [];
  for (const field of [...record.fields].sort((a, b) => b.number - a.number)) {
    const last = runs.at(-1);
    if (field.oneof !== undefined && last?.[0]!.oneof === field.oneof) last.unshift(field);
    else runs.push([field]);
  }
  return runs;
}

/** A record's writer. That of a very wide one comes in parts, each small enough for TypeScript and for an optimizer. */
export function recordWriters(record: RecordType, scope: Scope): string[] {
  const checked = new Set<unknown>();
  const fields = runsOf(record).map((options) => {
    const field = options[0]!;
    const { oneof } = field;
    const value = `v.${scope.property(oneof ?? field, record)}`;
    if (oneof === undefined) return writeField(field, value, scope);
    const others = record.fields.filter((other) => other.oneof === oneof && !options.includes(other));
    const elsewhere = checked.has(oneof) ? undefined : others;
    checked.add(oneof);
    return statement(`if (${value} !== undefined)`, writeCases(record, value, { options, elsewhere }, scope));
  });
  const unknown = `if (v.$unknown !== undefined) ${scope.runtime("writeUnknown")}(w, v.$unknown);`;
  const only = jsonHelperOf(record) && record.fields[0]!.oneof;
  const unset = only && `if (v.${scope.property(only, record)} === undefined)`;
  const check = unset && `${unset} ${scope.runtime("refuseJsonData")}(${schemaRef(record, scope)}, v);`;
  if (fields.length < MANY_FIELDS) return [writerTemplate(record, [check, unknown, fields], scope)];
  const name = scope.name(record);
  const parts = inParts(fields);
  const calls = parts.map((_, index) => `${name}$writePart${index}(w, v);`);
  const parameters = `w: ${scope.runtime("Writer")}, v: ${name}`;
  return [
    writerTemplate(record, [unknown, calls], scope),
    ...parts.map((part, index) => block(`function ${name}$writePart${index}(${parameters}): void {`, part)),
  ];
}
