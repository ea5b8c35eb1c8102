import { piqiAny, type AliasType, type Definition, type Field, type Module, type Type } from "#ir";
import type { Scalar } from "#runtime/core";

export const BUILTINS: ReadonlyMap<string, Type> = new Map<string, Type>([
  ["bool", "bool"],
  ["string", "string"],
  ["binary", "bytes"],
  ["int", "int"],
  ["uint", "uint"],
  ["int32", "sint32"],
  ["uint32", "uint32"],
  ["int64", "sint64"],
  ["uint64", "uint64"],
  ["int32-fixed", "sfixed32"],
  ["uint32-fixed", "fixed32"],
  ["int64-fixed", "sfixed64"],
  ["uint64-fixed", "fixed64"],
  ["protobuf-int32", "int32"],
  ["protobuf-int64", "int64"],
  ["float", "double"],
  ["float64", "double"],
  ["float32", "float"],
  ["piqi-any", piqiAny],
]);

const module: Module = { name: "piqi", source: "piqi.piqi", imports: [], types: [], extensions: [], services: [] };

/** Lets a scalar be a value on its own. */
function wrapScalar(type: Scalar, typeName: string, piqi: Field["piqi"] = {}): AliasType {
  const fields: Field[] = [{ name: "value", number: 1, mode: "required", type, piqi }];
  return { kind: "alias", module, path: [typeName], typeName, piqi: { json: true }, fields };
}

/** A string that Piq may write as a word, or as verbatim text. */
export function wrapString(format: "word" | "text"): AliasType {
  return wrapScalar("string", "string", { format });
}

const definitions = new Map<string, Definition>();

/** A built-in type as a definition, always the same one. */
export function builtinDefinition(name: string): Definition | undefined {
  const type = BUILTINS.get(name);
  if (typeof type !== "string") return type;
  if (!definitions.has(name)) definitions.set(name, wrapScalar(type, name));
  return definitions.get(name);
}

export function isBuiltin(type: Definition): boolean {
  return type.module === module || type === piqiAny;
}
