// Which primitive serves a scalar. The generator spells these names, and the schema-driven codec looks them up.

import type { Scalar } from "../core/model.js";
import { scalarInfo } from "../core/scalars.js";

type Holder = "" | "Number" | "String";

export type FromBitsName =
  | `to${"Int" | "Uint" | "Int32" | "Uint32" | "Sint32" | "Bool" | "Float" | "Double"}`
  | `to${"Int" | "Uint" | "Sint"}64${Holder}`
  | `to${"Int" | "Uint"}Wide`;

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function holderOf(scalar: Scalar): string {
  const { long, holder } = scalarInfo(scalar);
  return long && holder !== "bigint" ? capitalized(holder) : "";
}

/** For a scalar that is a number on the wire. A fixed integer has the bits of the varint of its sign. */
export function fromBitsName(scalar: Scalar): FromBitsName {
  const { base, holder } = scalarInfo(scalar);
  const bits = base.replace("sfixed", "int").replace("fixed", "uint");
  return `to${capitalized(bits)}${holder === "wide" ? "Wide" : holderOf(scalar)}` as FromBitsName;
}

/** For a 64-bit integer that is no `bigint`. */
export function splitName(scalar: Scalar): string | undefined {
  return holderOf(scalar) ? `splitInt64${holderOf(scalar)}` : undefined;
}

export function writerName(scalar: Scalar): string {
  if (scalar === "string:unchecked") return "writeUncheckedString";
  return `write${capitalized(scalarInfo(scalar).base)}`;
}
