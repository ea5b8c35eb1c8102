import { pb } from "../../binary/format.js";
import { GenError, ParseError, type DataErrorCode } from "../../core/errors.js";
import type { Schema } from "../../core/model.js";
import type { Extension } from "../../modules/extension.js";
import { PiqiAny } from "../../modules/piqi-any.js";
import { Fault, within } from "../../values/fault.js";
import type { Limits } from "../../values/limits.js";

/** Runs a step that has public errors of its own, such as text inside a value, and makes them faults of the whole. */
export function embedded<T>(what: string, step: () => T, offset?: number): T {
  return nested(step, (error) => new Fault(`${what}: ${error.message}`, offset, codeOf(error), error.cause));
}

/** The same for a step whose paths go on from ours, as those of an extension do. */
export function viaBinary<T>(step: () => T, offset?: number): T {
  return nested(step, (error) => {
    return within(new Fault(error.reason, offset, codeOf(error), error.cause), error.path && `.${error.path}`);
  });
}

function nested<T>(step: () => T, toFault: (error: ParseError | GenError) => Fault): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof ParseError || error instanceof GenError ? toFault(error) : error;
  }
}

/** Bad syntax inside a value makes that a bad value; the text around it may be sound. */
function codeOf({ code }: ParseError | GenError): DataErrorCode {
  return code === "malformed" ? "invalid_value" : code;
}

/** The value that an `Any` or a `piqi-any` holds. */
export function unpack(schema: Schema, bytes: Uint8Array, { maxDepth }: Limits): unknown {
  return embedded(`holds no valid ${schema.typeName}`, () => pb.parse(schema, bytes, { maxDepth }));
}

/** The bytes that an `Any` holds for a value that was read at `offset`. */
export function pack(schema: Schema, value: unknown, { maxDepth }: Limits, offset: number): Uint8Array {
  return embedded(`not a valid ${schema.typeName}`, () => pb.gen(schema, value, { maxDepth }), offset);
}

/** What an extension adds to a path. */
export function extensionStep({ typeName }: Extension): string {
  return `.[${typeName}]`;
}

/** A `piqi-any`, once its own codec has checked the type of each member. */
export function checkedAny(value: unknown): PiqiAny {
  viaBinary(() => pb.gen(PiqiAny.schema, value));
  return value as PiqiAny;
}
