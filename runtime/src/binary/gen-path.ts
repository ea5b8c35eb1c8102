import { GenError, joinPath, reasonOf, show } from "../core/errors.js";
import { tooDeep } from "../core/limits.js";
import type { Draft, EnumSchema, Field, Schema, Type } from "../core/model.js";
import { mismatch } from "../core/scalars.js";
import type { Case } from "../values/record.js";
import { isMap, type Misfit } from "./writer.js";

/** Walks a value that could not be written, and gives the error for its first wrong shape or for the misfit. */
export function blame(root: Schema, rootValue: unknown, misfit: Misfit | undefined, maxDepth: number): GenError {
  let place = "";

  function visit(type: Type, value: unknown, path: string, depth: number): void {
    place = path;
    const { kind, fields, typeName, conversion } = type as Partial<Extract<Schema, { kind: "alias" }> | Walked>;
    if (!fields) {
      const same = (type === "string:unchecked" ? "string" : (typeName ?? type)) === misfit?.type;
      if (same && Object.is(value, misfit.value)) throw mismatch(misfit.expected!, value);
      return;
    }
    if (kind === "alias") return visit(fields[0].type, conversion ? conversion.encode(value) : value, path, depth);
    if (++depth > maxDepth) throw tooDeep(maxDepth);
    if (typeof value !== "object" || !value) throw mismatch(typeName!, value);

    for (const { type, key, mode, oneof, property } of fields) {
      const at = (place = kind === "record" ? joinPath(path, oneof ?? property) : path);
      const held = kind === "record" ? (value as Draft)[oneof ?? property] : value;
      if (held === undefined && mode === "optional") continue;
      if (oneof || kind === "variant") {
        const chosen = (held as Case | null)?.case;
        const known = fields.some((field) => field.oneof === oneof && field.property === chosen);
        if (!known) throw mismatch("one of its cases", chosen);
        if (chosen === property && mode !== "flag") visit(type, (held as Case).value, joinPath(at, property), depth);
      } else if (key || mode === "repeated") {
        if (!(key ? isMap(held) : Array.isArray(held))) throw mismatch(key ? "a Map" : "an array", held);
        for (const [index, item] of (held as unknown[]).entries()) {
          if (key) visit(key, index, `${at}[${show(index)}]`, depth);
          visit(type, item, `${at}[${show(index)}]`, depth);
        }
      } else visit(type, held, at, depth);
    }
    const { $unknown } = value as Draft;
    if ($unknown !== undefined) visit("bytes", $unknown, joinPath(path, "$unknown"), depth);
  }

  try {
    visit(root, rootValue, "", 0);
  } catch (reason) {
    // Besides ours, this can come from a user's conversion or getter, or from the stack under a raised maxDepth.
    return new GenError(reasonOf(reason), { path: place });
  }
  return new GenError(reasonOf(misfit));
}

type Walked = {
  readonly kind: Exclude<Schema["kind"], "alias" | EnumSchema["kind"]>;
  readonly typeName: string;
  readonly fields: readonly Field[];
  readonly conversion: undefined;
};
