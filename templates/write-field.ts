import { isMessage, resolve, type Field, type Type } from "#ir";
import { itemTag, packedWidth, splitName, tagOf, wireTypeOf, writerName } from "#runtime/binary";
import { LEN, SGROUP, scalarInfo, type Scalar } from "#runtime/core";
import { quote, statement, type Code } from "./code.js";
import { zeroLiteral } from "./literal.js";
import { isPacked32, isPackedFloat } from "./read-field.js";
import { wireFunction } from "./read-value.js";
import { schemaRef } from "./schema.js";
import type { Scope } from "./scope.js";
import { isCustom, keyType } from "./type-names.js";

function splitArgument(scalar: Scalar, scope: Scope): string {
  const split = splitName(scope.scalar(scalar));
  return split === undefined ? "" : `, ${scope.runtime(split)}`;
}

/** The call that writes one value after a tag. */
export function writeValue(type: Type, tag: number, value: string, scope: Scope): string {
  if (typeof type === "string")
    return `${scope.runtime(writerName(type))}(w, ${tag}, ${value}${splitArgument(type, scope)})`;
  if (type.kind === "alias") {
    const stored = type.custom ? `${scope.imported(type.custom.encode, type.module, "value")}(${value})` : value;
    return writeValue(type.fields[0]!.type, tag, stored, scope);
  }
  if (type.kind === "enum") return `${scope.runtime("writeEnum")}(w, ${tag}, ${value}, ${schemaRef(type, scope)})`;
  const write = wireFunction("write", type, scope);
  if (tag % 8 === SGROUP) return `${scope.runtime("writeGroup")}(w, ${tag}, ${write}, ${value})`;
  return `${scope.runtime("writeLength")}(w, ${tag}, ${write}(w, ${value}))`;
}

/** The condition under which a field without presence is written. A value of a wrong type passes, to be refused. */
function isNotZero(field: Field, value: string, scope: Scope): string {
  const type = resolve(field.type);
  if (type === "bytes") return `${scope.runtime("hasBytes")}(${value})`;
  // -0 is not the default value: it must reach the wire.
  if (type === "float" || type === "double") return `!${scope.global("Object")}.is(${value}, 0)`;
  return `${value} !== ${zeroLiteral(type, field, scope)}`;
}

function element(type: Type, list: string): string {
  return `${list}[i]${isMessage(type) || isCustom(type) ? "!" : ""}`;
}

function lengthSince(tag: number, scope: Scope): string {
  return `${scope.runtime("writeLength")}(w, ${tag}, ${scope.runtime("bytesWritten")}(w) - start);`;
}

function writeList(field: Field, list: string, scope: Scope): Code {
  const { type, packed } = field;
  const runTag = tagOf(field.number, LEN);
  if (packed && isPacked32(type)) {
    return `${scope.runtime("writePacked32")}(w, ${runTag}, ${list}, ${schemaRef(resolve(type), scope)});`;
  }
  if (packed && isPackedFloat(type)) {
    return `${scope.runtime("writePackedFloats")}(w, ${runTag}, ${list}, ${packedWidth(type)});`;
  }
  const item = packed && !isCustom(type) && resolve(type);
  if (item === "bool") return `${scope.runtime("writePackedBools")}(w, ${runTag}, ${list});`;
  if (typeof item === "string" && /^u?int64/.test(item)) {
    const kind = quote(scalarInfo(item).base) + splitArgument(item, scope);
    return `${scope.runtime("writePacked64")}(w, ${runTag}, ${list}, ${kind});`;
  }
  const length = `${scope.runtime("asList")}(${list}).length`;
  const write = `${writeValue(type, packed ? 0 : itemTag(field), element(type, list), scope)};`;
  if (!packed) return statement(`for (let i = ${length} - 1; i >= 0; i--)`, write);
  return statement(`if (${length} > 0)`, [
    `const start = ${scope.runtime("bytesWritten")}(w);`,
    statement(`for (let i = ${list}.length - 1; i >= 0; i--)`, write),
    lengthSince(runTag, scope),
  ]);
}

/** The loop over a map's `keys`, given the expressions for the key and the value at `i`. */
function writeEntries(field: Field, key: string, value: string, scope: Scope, head = "let i = keys.length - 1"): Code {
  const type = keyType(field, scope);
  return statement(`for (${head}; i >= 0; i--)`, [
    `const start = ${scope.runtime("bytesWritten")}(w);`,
    `${writeValue(field.type, tagOf(2, wireTypeOf(field.type)), value, scope)};`,
    `${writeValue(type, tagOf(1, wireTypeOf(type)), key, scope)};`,
    lengthSince(itemTag(field), scope),
  ]);
}

function writeMap(field: Field, map: string, scope: Scope): Code {
  return statement(`if (${scope.runtime("mapSize")}(${map}) > 0)`, [
    `const keys = [...${map}.keys()];`,
    `const values = [...${map}.values()];`,
    writeEntries(field, "keys[i]", element(field.type, "values"), scope),
  ]);
}

function writeObjectMap(field: Field, map: string, scope: Scope): Code {
  const type = keyType(field, scope);
  const { kind, holder } = scalarInfo(type);
  const key =
    kind === "string" || holder === "string" ? "keys[i]" : `${scope.runtime("keyOf")}(keys[i]!, ${quote(type)})`;
  const value = `${map}[keys[i]${kind === "bool" ? ' as "true" | "false"' : "!"}]!`;
  return writeEntries(
    field,
    key,
    value,
    scope,
    `let keys = ${scope.runtime("objectKeys")}(${map}), i = keys.length - 1`,
  );
}

/** Writes a field outside a oneof, whose property is the expression `value`. */
export function writeField(field: Field, value: string, scope: Scope): Code {
  if (field.key !== undefined) return (scope.objectMaps ? writeObjectMap : writeMap)(field, value, scope);
  // The shared empty list is frozen, and would make each look-up of `length` meet one more kind of array.
  if (field.mode === "repeated")
    return statement(`if (${value} !== ${scope.runtime("emptyList")})`, writeList(field, value, scope));
  const type = resolve(field.type);
  const write =
    field.mode === "implicit" && typeof type !== "string"
      ? `${scope.runtime("writeEnumUnlessZero")}(w, ${itemTag(field)}, ${value}, ${schemaRef(type, scope)});`
      : `${writeValue(field.type, itemTag(field), value, scope)};`;
  // A user's conversion might make something of `undefined`.
  const check = isCustom(field.type) && `if (${value} === undefined) ${scope.runtime("reject")}();`;
  if (field.mode === "required") return [check, write];
  return statement(
    `if (${field.mode === "optional" ? `${value} !== undefined` : isNotZero(field, value, scope)})`,
    write,
  );
}
