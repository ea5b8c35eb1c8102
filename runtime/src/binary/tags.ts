import type { FieldTraits, Scalar } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";
import { I32, I64, LEN, SGROUP, VARINT } from "../core/wire-types.js";

/** As much of a type as decides its place on the wire. The IR and the run-time schema both have this shape. */
export type Shape = Scalar | { readonly kind: string; readonly fields?: readonly { readonly type: Shape }[] };

export function wireTypeOf(type: Shape): number {
  if (typeof type === "string") return scalarInfo(type).wireType;
  return type.kind === "alias" ? wireTypeOf(type.fields![0]!.type) : type.kind === "enum" ? VARINT : LEN;
}

export function tagOf(number: number, wireType: number): number {
  return number * 8 + wireType;
}

/** The tag before one value of a field, or before one entry of a map. */
export function itemTag(field: FieldTraits & { readonly type: Shape }): number {
  return tagOf(field.number, field.key ? LEN : field.delimited ? SGROUP : wireTypeOf(field.type));
}

/** The tag before a packed run, for a field that can have one. Either form is read, whichever is written. */
export function packedTag(field: FieldTraits & { readonly type: Shape }): number | undefined {
  return field.mode === "repeated" && wireTypeOf(field.type) !== LEN ? tagOf(field.number, LEN) : undefined;
}

/** The size of each item of a packed run, or 0 for varints. */
export function packedWidth(type: Shape): number {
  const wireType = wireTypeOf(type);
  return wireType === I64 ? 8 : wireType === I32 ? 4 : 0;
}
