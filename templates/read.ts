import type { Definition, Field, RecordType } from "#ir";
import { block, bracketed, quote, statement, type Code } from "./code.js";
import { MANY_FIELDS, inParts } from "./limits.js";
import { entryBranch, entryReader } from "./read-entry.js";
import { caseBranch, fieldBranches } from "./read-field.js";
import { readLoop, type Branch } from "./read-loop.js";
import type { Scope } from "./scope.js";

interface ReaderParts {
  /** Declares `v`. */
  readonly parameter: string;
  readonly branches: readonly Branch[];
  /** What is tried for a tag that no branch has, before it counts as unknown. It leaves `r.pos` at `start` if it fails. */
  readonly otherwise?: Code;
  readonly ending: Code;
}

/** The function that reads a message into `v`. */
export function readerTemplate(
  definition: Definition,
  { parameter, branches, otherwise, ending }: ReaderParts,
  scope: Scope,
): string {
  const name = scope.name(definition);
  const keeper = definition.kind === "record" ? ", v" : "";
  const keep = `end = ${scope.runtime("readUnknownAt")}(r, start, end${keeper});`;
  const unknown = [otherwise, otherwise ? `if (r.pos === start) ${keep}` : keep, "pos = r.pos;"];
  return block(`function ${name}$read(r: ${scope.runtime("Reader")}, end: number, ${parameter}): ${name} {`, [
    `let pos = ${scope.runtime("beginMessage")}(r);`,
    readLoop(branches, unknown, scope),
    `${scope.runtime("endMessage")}(r, end, pos);`,
    ending,
  ]);
}

/** A record's reader, and those of its maps' entries. */
export function recordReaders(record: RecordType, scope: Scope): string[] {
  const name = scope.name(record);
  const isWide = record.fields.length >= MANY_FIELDS;
  const branchesOf = (field: Field): Branch[] => {
    if (field.key !== undefined) return [entryBranch(field, record, scope)];
    const target = { place: `v.${scope.property(field.oneof ?? field, record)}`, inRecord: true, isWide };
    if (field.oneof === undefined) return fieldBranches(field, target, scope);
    return [caseBranch(field, scope.property(field, record), target, scope)];
  };
  const required = record.fields
    .filter(({ mode }) => mode === "required")
    .map((field) => scope.property(field, record));
  const check = (place: string, property: string): string =>
    `if (${place} === undefined) ${scope.runtime("missingField")}(r, v, ${property});`;
  const checks =
    required.length < MANY_FIELDS
      ? required.map((property) => check(`v.${property}`, quote(property)))
      : statement(`for (const name of ${bracketed("[", required.map(quote), "]")} as const)`, check("v[name]", "name"));
  const draft = `v: ${scope.runtime("Draft")}<${name}>`;
  const common = { parameter: `${draft} = ${name}$blank()`, ending: [checks, "return v;"] };
  const entries = record.fields
    .filter(({ key }) => key !== undefined)
    .map((field) => entryReader(field, record, scope));
  if (!isWide)
    return [readerTemplate(record, { ...common, branches: record.fields.flatMap(branchesOf) }, scope), ...entries];

  // Each part reads on for as long as the fields are its own.
  const parts = inParts(record.fields.toSorted((a, b) => a.number - b.number));
  const calls = parts.map((fields, index) => {
    return `${index > 0 ? "else " : ""}if (tag >>> 3 <= ${fields.at(-1)!.number}) ${name}$readPart${index}(r, end, v);`;
  });
  const partReaders = parts.map((fields, index) =>
    block(`function ${name}$readPart${index}(r: ${scope.runtime("Reader")}, end: number, ${draft}): void {`, [
      "let { pos } = r;",
      readLoop(fields.flatMap(branchesOf), ["r.pos = start;", "return;"], scope),
      "r.pos = pos;",
    ]),
  );
  const main = readerTemplate(record, { ...common, branches: [], otherwise: ["r.pos = start;", calls] }, scope);
  return [main, ...partReaders, ...entries];
}
