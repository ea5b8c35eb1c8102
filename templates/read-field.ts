import { isMessage, resolve, type Field } from "#ir";
import { itemTag, packedTag, packedWidth, tagOf, wireTypeOf } from "#runtime/binary";
import type { Scalar } from "#runtime/core";
import { block, quote, statement, type Code } from "./code.js";
import { zeroLiteral } from "./literal.js";
import { mayBeUnknown, primitive, readValue, type ReadSite } from "./read-value.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom, typeName } from "./type-names.js";

/** What to do after a tag. */
export type Branch = readonly [tag: number, body: Code];

/** Reads a value and stores it, unless it went to the unknown fields. */
function readInto(field: Field, site: ReadSite, store: (value: string) => string, scope: Scope): Code {
  const value = readValue(field.type, site, scope);
  return mayBeUnknown(field.type, site) ? [`const x = ${value};`, `if (x !== undefined) ${store("x")}`] : store(value);
}

/** A field outside a oneof. `target` is what holds it, and `record` what keeps unknown fields. */
export function fieldBranches(field: Field, target: string, record: string | undefined, scope: Scope): Branch[] {
  const tag = itemTag(field);
  if (field.key !== undefined) return [[tag, readEntry(field, field.key, target, scope)]];
  if (field.mode !== "repeated") {
    return [[tag, readInto(field, { tag, end: "end", previous: target, record }, (x) => `${target} = ${x};`, scope)]];
  }
  const append = (x: string): string => `${target} = ${scope.runtime("append")}(${target}, ${x});`;
  const item: Branch = [tag, readInto(field, { tag, end: "end", record }, append, scope)];
  const runTag = packedTag(field);
  return runTag === undefined ? [item] : [item, [runTag, `${target} = ${readRun(field, target, record, scope)};`]];
}

/** A member of a oneof, or an option of a variant. */
export function caseBranch(
  option: Field,
  name: string,
  target: string,
  record: string | undefined,
  scope: Scope,
): Branch {
  const tag = itemTag(option);
  if (option.mode === "flag")
    return [tag, `if (${scope.runtime("readBool")}(r)) ${target} = { case: ${quote(name)} };`];
  const previous = `${target}?.case === ${quote(name)} ? ${target}.value : undefined`;
  const store = (x: string): string => `${target} = { case: ${quote(name)}, value: ${x} };`;
  return [tag, readInto(option, { tag, end: "end", previous, record }, store, scope)];
}

/** Whether the runtime has a loop of its own for packed runs of this type. */
export function isPacked32(type: Field["type"]): boolean {
  return !isCustom(type) && ["int32", "uint32", "sint32"].includes(resolve(type) as string);
}

/** The same for floats, whose loop takes their width. */
export function isPackedFloat(type: Field["type"]): boolean {
  return !isCustom(type) && ["float", "double"].includes(resolve(type) as string);
}

function readRun(field: Field, list: string, record: string | undefined, scope: Scope): string {
  const tag = itemTag(field);
  const type = resolve(field.type);
  const start = `(r, end, ${list}, `;
  if (isPacked32(field.type)) return `${scope.runtime("readPacked32")}${start}${schemaRef(type, scope)})`;
  if (isPackedFloat(field.type)) return `${scope.runtime("readPackedFloats")}${start}${packedWidth(type)})`;
  if (type === "bool" && !isCustom(field.type)) return `${scope.runtime("readPackedBools")}(r, end, ${list})`;
  if (typeof type !== "string" && !isCustom(field.type)) {
    return `${scope.runtime("readPackedEnum")}${start}${schemaRef(type, scope)}, ${tag}${record ? `, ${record}` : ""})`;
  }
  const value = readValue(field.type, { tag, end: "end" }, scope);
  const bare = typeof type === "string" && value === `${primitive("read", type, scope)}(r)`;
  const read = bare ? primitive("read", type, scope) : `(r) => ${value}`;
  return `${scope.runtime("readPacked")}${start}${packedWidth(type)}, ${read})`;
}

function readEntry(field: Field, keyType: Scalar, map: string, scope: Scope): Code {
  const { type } = field;
  const keyTag = tagOf(1, wireTypeOf(keyType));
  const valueTag = tagOf(2, wireTypeOf(type));
  const closed = typeof type !== "string" && type.kind === "enum" && !type.open;
  const late = isMessage(type) || isCustom(type);
  const valueType = typeName(type, "value", scope);
  const read = closed
    ? `${schemaRef(type, scope)}.names[${scope.runtime("readInt32")}(r)]`
    : readValue(type, { tag: valueTag, end: "stop", previous: "value" }, scope);
  const value = late ? `value ?? ${scope.runtime("missingValue")}(r, ${schemaRef(type, scope)}, key)` : "value";
  const insert = `${map} = ${scope.runtime("insert")}(${map}, key, ${value});`;
  return [
    closed && "const start = r.pos;",
    `const stop = ${scope.runtime("readEnd")}(r, end);`,
    `let key = ${zeroLiteral(keyType, field, scope)};`,
    `let value: ${valueType}${late || closed ? " | undefined" : ""}${late ? "" : ` = ${zeroLiteral(type, field, scope)}`};`,
    statement("while (r.pos < stop)", [
      `const part = ${scope.runtime("readTag")}(r);`,
      `if (part === ${keyTag}) key = ${readValue(keyType, { tag: keyTag, end: "stop" }, scope)};`,
      block(
        `else if (part === ${valueTag}) {`,
        [`${scope.runtime("noteKey")}(r, key);`, `value = ${read};`],
        `} else ${scope.runtime("skip")}(r, part, stop);`,
      ),
    ]),
    `${scope.runtime("finish")}(r, stop);`,
    closed ? [`if (value === undefined) ${scope.runtime("keepUnknown")}(r, v, tag, start);`, `else ${insert}`] : insert,
  ];
}
