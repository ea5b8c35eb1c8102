import { genPb } from "../binary/gen.js";
import { parsePb } from "../binary/parse.js";
import type { Format } from "../core/format.js";
import type { Schema } from "../core/model.js";

/** `Array.prototype.map` passes an index where the format would be. */
type MaybeFormat = Format<string | Uint8Array, unknown> | number | undefined;

/** The members that every module has, with its own. The caller's declared type is what checks them. */
export function assemble<Module>(schema: Schema, members: object): Module {
  return {
    typeName: schema.typeName,
    schema,
    gen: (value: unknown, format: MaybeFormat, options: unknown) =>
      format && typeof format !== "number" ? format.gen(schema, value, options) : genPb(schema, value),
    parse: (input: Uint8Array, format: MaybeFormat, options: unknown) =>
      format && typeof format !== "number" ? format.parse(schema, input, options) : parsePb(schema, input),
    ...members,
  } as Module;
}
