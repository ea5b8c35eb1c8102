import { mismatch, show } from "../core/errors.js";
import type { Draft, Field, Scalar, Schema, Type } from "../core/model.js";
import {
  convert,
  depthExceeded,
  faultOf,
  invalid,
  invalidValue,
  missingRequired,
  within,
  type Fault,
} from "./fault.js";
import { entriesIn } from "./maps.js";
import { optionOf, propertyOf, type Case } from "./record.js";
import { enumNumber, fitsRecord, jsonHelperOf } from "./shape.js";

/** Gives what was expected of a scalar that does not fit. */
export type ScalarCheck = (type: Scalar, value: unknown) => string | undefined;

/**
 * The first fault of a value, in the order of the schema. A format calls this once it has failed, so that writing a good
 * value keeps no path, and a bad one gets the same words and the same path in every format.
 */
export function findFault(root: Schema, value: unknown, maxDepth: number, checkScalar: ScalarCheck): Fault | undefined {
  let place = "";

  function visit(type: Type, value: unknown, path: string, depth: number): void {
    place = path;
    if (typeof type === "string") {
      const expected = checkScalar(type, value);
      if (expected !== undefined) throw invalidValue(expected, value);
    } else if (type.kind === "enum") {
      if (enumNumber(type, value) === undefined) throw invalidValue(type.typeName, value);
    } else if (type.kind === "alias") visit(type.fields[0].type, convert(type, "encode", value), path, depth);
    else if (depth > maxDepth) throw depthExceeded(maxDepth);
    else if (type.kind === "list") visitField(type.fields[0], value, path, depth + 1);
    else if (!fitsRecord(type, value)) {
      const helper = jsonHelperOf(type);
      throw invalid(mismatch(type.typeName, value) + (helper ? ` (JSON data goes through ${helper})` : ""));
    } else if (type.kind === "variant") visitCase(type.fields, undefined, value, path, depth + 1);
    else visitRecord(type.fields, value, path, depth + 1);
  }

  function visitRecord(fields: readonly Field[], record: Draft, path: string, depth: number): void {
    for (const property of new Set(fields.map(propertyOf))) {
      const field = fields.find((candidate) => propertyOf(candidate) === property)!;
      place = `${path}.${property}`;
      const held = record[property];
      if (held === undefined && field.mode === "required") throw missingRequired("");
      if (held === undefined && field.mode === "optional") continue;
      if (field.oneof === undefined) visitField(field, held, place, depth);
      else visitCase(fields, property, held, place, depth);
    }
    if (record.$unknown !== undefined) visit("bytes", record.$unknown, `${path}.$unknown`, depth);
  }

  function visitCase(
    fields: readonly Field[],
    oneof: string | undefined,
    held: unknown,
    path: string,
    depth: number,
  ): void {
    const option = optionOf(fields, oneof, held);
    if (option === undefined) throw invalidValue("one of its cases", (held as Case | null)?.case ?? held);
    if (option.mode !== "flag") visit(option.type, (held as Case).value, `${path}.${option.property}`, depth);
  }

  function visitField(field: Field, held: unknown, path: string, depth: number): void {
    const { type, key, mode } = field;
    if (!key && mode !== "repeated") return visit(type, held, path, depth);
    if (!key && !Array.isArray(held)) throw invalidValue("an array", held);
    for (const [index, item] of key ? entriesIn(field, held) : (held as unknown[]).entries()) {
      if (key) visit(key, index, `${path}[${show(index)}]`, depth);
      visit(type, item, `${path}[${show(index)}]`, depth);
    }
  }

  try {
    visit(root, value, "", 1);
    return undefined;
  } catch (error) {
    return within(faultOf(error), place);
  }
}
