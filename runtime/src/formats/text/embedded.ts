import { pb } from "../../binary/format.js";
import { GenError, ParseError } from "../../core/errors.js";
import type { Schema } from "../../core/model.js";
import type { Reader } from "../json/reader.js";
import type { Writer } from "../json/writer.js";
import { Fault } from "./fault.js";

/** Runs a step that has errors of its own kind, such as binary data inside a value, and makes them ours. */
export function embedded<T>(what: string, step: () => T, offset?: number): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof ParseError || error instanceof GenError) throw new Fault(`${what}: ${error.message}`, offset);
    throw error;
  }
}

/** The value that an `Any` or a `piqi-any` holds. */
export function unpack(schema: Schema, bytes: Uint8Array, { maxDepth }: Writer): unknown {
  return embedded(`holds no valid ${schema.typeName}`, () => pb.parse(schema, bytes, { maxDepth }));
}

/** The bytes that an `Any` holds for a value that was read at `offset`. */
export function pack(schema: Schema, value: unknown, { maxDepth }: Reader, offset: number): Uint8Array {
  return embedded(`not a valid ${schema.typeName}`, () => pb.gen(schema, value, { maxDepth }), offset);
}
