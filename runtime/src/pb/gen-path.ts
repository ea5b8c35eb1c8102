import { GenError, joinPath, reasonOf, show } from "../errors.js";
import { tooDeep } from "../limits.js";
import type { Draft, Field, Type } from "../model.js";
import type { Case } from "../record.js";
import { mismatch } from "../scalars.js";
import { isMap, type Misfit } from "./writer.js";

/** Walks a value that could not be written, and throws the `GenError` for its first wrong shape or for the misfit. */
export function blame(root: Type, rootValue: unknown, misfit: Misfit, maxDepth: number): void {
  function refuse(reason: string, path: string): never {
    throw new GenError(reason, { path });
  }

  function visitCase(options: readonly Field[], chosen: Case | undefined, path: string, depth: number): void {
    const option = options.find(({ property }) => property === chosen?.case);
    if (!option) refuse(mismatch("one of its cases", chosen?.case), path);
    if (option.mode !== "flag") visit(option.type, chosen?.value, joinPath(path, option.property), depth);
  }

  function visitField(field: Field, value: unknown, path: string, depth: number): void {
    if (field.key || field.mode === "repeated") {
      if (!(field.key ? isMap(value) : Array.isArray(value)))
        refuse(mismatch(field.key ? "a Map" : "an array", value), path);
      for (const [key, item] of (value as unknown[]).entries()) {
        const itemPath = `${path}[${show(key)}]`;
        if (field.key) visit(field.key, key, itemPath, depth);
        visit(field.type, item, itemPath, depth);
      }
    } else if (value !== undefined || field.mode !== "optional") visit(field.type, value, path, depth);
  }

  function visit(type: Type, value: unknown, path: string, depth: number): void {
    if (typeof type === "string" || type.kind === "enum") {
      const expected = type === "string:unchecked" ? "string" : type;
      if (expected === misfit.type && Object.is(value, misfit.value)) {
        refuse(mismatch(typeof expected === "string" ? scalarName(expected) : expected.typeName, value), path);
      }
    } else if (type.kind === "alias") {
      try {
        if (type.conversion) value = type.conversion.encode(value);
      } catch (error) {
        refuse(reasonOf(error), path);
      }
      visit(type.fields[0].type, value, path, depth);
    } else if (++depth > maxDepth) refuse(tooDeep(maxDepth), path);
    else if (type.kind === "list") visitField(type.fields[0], value, path, depth);
    else if (type.kind === "variant") visitCase(type.fields, value as Case, path, depth);
    else if (typeof value !== "object" || !value) refuse(mismatch(type.typeName, value), path);
    else {
      const seen = new Set<string>();
      for (const field of type.fields) {
        const property = field.oneof ?? field.property;
        const held = (value as Draft)[property];
        if (!field.oneof) visitField(field, held, joinPath(path, property), depth);
        else if (held !== undefined && seen.size < seen.add(property).size) {
          const options = type.fields.filter(({ oneof }) => oneof === property);
          visitCase(options, held as Case, joinPath(path, property), depth);
        }
      }
      const { $unknown } = value as Draft;
      if ($unknown !== undefined) visit("bytes", $unknown, joinPath(path, "$unknown"), depth);
    }
  }

  visit(root, rootValue, "", 0);
}

/** Piqi's `int` and `uint` are wider in text, so the message says why they do not fit here. */
function scalarName(scalar: string): string {
  return scalar.replace(/^(u?int)\b.*/, "$1 of 32 bits").replace(":", " as a ");
}
