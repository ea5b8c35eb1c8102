// JSON, XML and `--add-defaults` fill in the defaults inside a default, and so on down. Forty short lines can make that 2^40 values.
import { runtimeTypeOf } from "#ir";
import { MAX_DEPTH, type Draft, type Field, type Type } from "#runtime/core";
import type { Case } from "#runtime/values";
import type { Copies } from "./copies.js";
import type { Unread } from "./declarations.js";
import type { Default } from "./defaults.js";
import { errorAt } from "./source.js";

const MAX_FILLED = 10_000;

/** Throws if a default, with all that is filled into it, is too large or too deep to write. */
export function checkFilled({ type, value }: Default, { place }: Unread, copies: Copies): void {
  /** The fields whose defaults are being filled in. One that holds itself is filled in once. */
  const open = new Set<Field>();
  let filled = 0;

  function visit(type: Type, value: unknown, depth: number): void {
    if (open.size > 0 && ++filled > MAX_FILLED) {
      throw errorAt(place, `with the defaults inside it, this default stands for more than ${MAX_FILLED} values`);
    }
    if (typeof type === "string" || type.kind === "enum") return;
    if (type.kind === "alias") return visit(type.fields[0].type, value, depth);
    if (depth >= MAX_DEPTH)
      throw errorAt(place, `with the defaults inside it, this default is deeper than ${MAX_DEPTH} levels`);
    if (type.kind === "list")
      return (value as unknown[]).forEach((item) => visit(type.fields[0].type, item, depth + 1));
    copies.addMembers(type.fields.length, place, "defaults");
    for (const field of type.fields) {
      if (type.kind === "record") visitField(field, (value as Draft)[field.property], depth + 1);
      else if (field.property === (value as Case).case) visit(field.type, (value as Case).value, depth + 1);
    }
  }

  function visitField(field: Field, held: unknown, depth: number): void {
    if (field.mode === "repeated") for (const item of held as unknown[]) visit(field.type, item, depth);
    else if (held !== undefined) visit(field.type, held, depth);
    else if (field.default !== undefined && !open.has(field)) {
      open.add(field);
      visit(field.type, field.default, depth);
      open.delete(field);
    }
  }

  if (typeof value === "object") visit(runtimeTypeOf(type), value, 0);
}
