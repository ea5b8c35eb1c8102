// The properties whose meaning depends on what a type is behind its aliases.
import { piqiAny, resolve, type Field, type Type } from "#ir";
import { scalarInfo, type Scalar } from "#runtime/core";
import { placeOf, type Holder, type TypeDecl } from "./declarations.js";
import { errorAt } from "./source.js";

/** The integers that have each wire type, the narrowest first. */
const INTEGERS: Readonly<Record<string, readonly Scalar[]>> = {
  varint: ["uint32", "uint64"],
  "zigzag-varint": ["sint32", "sint64"],
  "signed-varint": ["int32", "int64"],
  fixed32: ["fixed32"],
  fixed64: ["fixed64"],
  "signed-fixed32": ["sfixed32"],
  "signed-fixed64": ["sfixed64"],
};
/** The wire types under which an alias of `int` or `uint` stays as wide as they are. */
const WIDE: Readonly<Record<string, Scalar>> = { varint: "uint", "zigzag-varint": "int" };
const FLOATS: typeof INTEGERS = { fixed32: ["float"], fixed64: ["double"] };

/** The `.piqi-type` of a type: which of the primitives it is, if any. */
export function primitiveOf(aliased: Type): TypeDecl["piqiType"] {
  const type = resolve(aliased);
  if (typeof type !== "string") return type === piqiAny ? "any" : undefined;
  const { kind } = scalarInfo(type);
  return kind === "integer" ? "int" : kind === "bytes" ? "binary" : kind;
}

/** The `.protobuf-wire-type` of a number. */
export function wireTypeOf(scalar: Scalar): string | undefined {
  const tables = [...Object.entries(INTEGERS), ...Object.entries(FLOATS), ...Object.entries(WIDE)];
  return tables.find(([, scalars]) => [scalars].flat().includes(scalar))?.[0];
}

/** What an alias stands for, once its `.protobuf-wire-type` is applied. */
export function aliasTarget(alias: TypeDecl, target: Type): Type {
  const primitive = primitiveOf(target);
  if (alias.piqiType !== undefined && alias.piqiType !== primitive) {
    throw errorAt(alias.$place, `.piqi-type.${alias.piqiType} does not match the type "${alias.type}"`);
  }
  const wire = alias.protobufWireType;
  if (wire === undefined) return target;
  const choices = (primitive === "int" ? INTEGERS : primitive === "float" ? FLOATS : {})[wire];
  if (choices === undefined)
    throw errorAt(alias.$place, `wire type "${wire}" does not suit the type "${alias.type ?? primitive}"`);
  const { base, long } = scalarInfo(resolve(target) as Scalar);
  const named = choices.find((scalar) => scalar === alias.protobufType);
  const wide = base === "int" || base === "uint" ? WIDE[wire] : undefined;
  // A schema of Piqi itself defines `int` with the `.protobuf-type` that `to-proto` writes for it.
  if (wide !== undefined && (named === undefined || (alias.name === wide && named === choices[0]))) return wide;
  return named ?? choices.at(long ? -1 : 0)!;
}

/** Checks `.protobuf-packed` and `.piq-format`. */
export function checkEncoding(holder: Holder, field: Field): void {
  const primitive = primitiveOf(field.type);
  if (field.packed) {
    const type = resolve(field.type);
    const isNumber = typeof type === "string" ? primitive !== "string" && primitive !== "binary" : type.kind === "enum";
    if (field.mode !== "repeated") throw errorAt(holder.$place, "only a repeated field can be packed");
    if (!isNumber) throw errorAt(holder.$place, `only numbers, bools and enums can be packed, not "${holder.type}"`);
  }
  if (holder.piqFormat !== undefined && primitive !== "string") {
    throw errorAt(placeOf(holder, "piqFormat"), "only a string can have a .piq-format");
  }
}
