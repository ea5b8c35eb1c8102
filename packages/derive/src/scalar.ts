import type { Scalar } from "#runtime/core";
import type { Primitive } from "./shape.js";
import { notesOf, type Ledger, type Tag } from "./tags.js";

export const PLAIN: Readonly<Record<Primitive, Scalar>> = {
  string: "string",
  number: "double",
  bigint: "int64",
  boolean: "bool",
  bytes: "bytes",
};

/** The scalar that has this encoding and is held in this primitive, if there is one. */
function scalarFor(encoding: string, primitive: Primitive): Scalar | undefined {
  if (encoding === PLAIN[primitive]) return encoding;
  if (!encoding.endsWith("64"))
    return primitive === "number" && /32|float/.test(encoding) ? (encoding as Scalar) : undefined;
  if (primitive === "number" || primitive === "string") return `${encoding}:${primitive}` as Scalar;
  return primitive === "bigint" ? (encoding as Scalar) : undefined;
}

/** The scalar of the strongest `@encoding` that fits. One that does not may be meant for another part of a tuple. */
export function encodingOf(primitive: Primitive, tags: readonly Tag[], ledger: Ledger): Scalar | undefined {
  const note = ledger.apply(notesOf(tags, "encoding").filter(({ value }) => scalarFor(value, primitive)));
  return note && scalarFor(note.value, primitive);
}
