import { isMessage, type Field, type RecordType } from "#ir";
import { itemTag, tagOf, wireTypeOf } from "#runtime/binary";
import { block } from "./code.js";
import { zeroLiteral } from "./literal.js";
import { nativeForm } from "./native.js";
import { readLoop, type Branch } from "./read-loop.js";
import { needsHigh, readValue, siteOf } from "./read-value.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom, keyType, typeName } from "./type-names.js";

function isClosed({ type }: Field): boolean {
  return typeof type !== "string" && type.kind === "enum" && !type.open;
}

function readerName(field: Field, record: RecordType, scope: Scope): string {
  return `${scope.name(record)}$readEntry${field.number}`;
}

export function entryBranch(field: Field, record: RecordType, scope: Scope): Branch {
  const call = `${readerName(field, record, scope)}(r, pos, v)`;
  const body = isClosed(field) ? `if (!${call}) ${scope.runtime("keepField")}(r, v, start, pos);` : `${call};`;
  return { tag: itemTag(field), body };
}

/** The function that adds one entry to a map. For a closed enum, it says whether the value had a name. */
export function entryReader(field: Field, record: RecordType, scope: Scope): string {
  const { type } = field;
  const key = keyType(field, scope);
  const keyTag = tagOf(1, wireTypeOf(key));
  const valueTag = tagOf(2, wireTypeOf(type));
  const closed = isClosed(field);
  const late = isMessage(type) || isCustom(type);
  const read = closed ? `${schemaRef(type, scope)}.names[low]` : readValue(type, siteOf(valueTag, "value"), scope);
  // The key is noted before the value's head is read, since that may fail too.
  const note = `${scope.runtime("noteKey")}(r, key);`;
  const branches: Branch[] = [
    { tag: keyTag, body: [`key = ${readValue(key, siteOf(keyTag), scope)};`, note], needsHigh: needsHigh(key) },
    { tag: valueTag, body: `value = ${read};`, needsHigh: needsHigh(type) },
  ];
  const map = `v.${scope.property(field, record)}`;
  const missing = late && `${scope.runtime("missingValue")}(r, ${schemaRef(type, scope)}, key)`;
  // `null` is JSON data.
  const value = !missing
    ? "value"
    : nativeForm(type, scope)
      ? `value === undefined ? ${missing} : value`
      : `value ?? ${missing}`;
  const insert = `${map} = ${scope.runtime(scope.objectMaps ? "insertProperty" : "insert")}(${map}, key, ${value});`;
  const valueType = typeName(type, "value", scope) + (late || closed ? " | undefined" : "");
  const parameters = `r: ${scope.runtime("Reader")}, end: number, v: ${scope.runtime("Draft")}<${scope.name(record)}>`;
  return block(`function ${readerName(field, record, scope)}(${parameters}): ${closed ? "boolean" : "void"} {`, [
    `let key = ${zeroLiteral(key, field, scope)};`,
    `let value: ${valueType}${late ? "" : ` = ${zeroLiteral(type, field, scope)}`};`,
    "let { pos } = r;",
    note,
    readLoop(branches, `pos = ${scope.runtime("skipField")}(r, start, end);`, scope),
    `${scope.runtime("endEntry")}(r, end, pos);`,
    closed ? [`if (value !== undefined) ${insert}`, "return value !== undefined;"] : insert,
  ]);
}
