// A `Date` stands for a `Timestamp` in an init, and a bare value for its wrapper.

import { builtInTag } from "../core/errors.js";
import type { FieldTraits, RecordSchema, Scalar, Schema } from "../core/model.js";
import { isBytes, scalarInfo, toInteger } from "../core/scalars.js";
import { isRecord } from "./shape.js";

/** Gives the record that a shorthand stands for, and any other init as it is. */
export type Shorthand = (schema: Schema, init: unknown) => unknown;

const WRAPPER = /^google\.protobuf\.(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value$/;

/** The shorthand that a type has. A user's own type of such a name need not have the fields. */
export function shorthandOf(typeName: string, fields: readonly FieldTraits[]): "time" | "wrapper" | undefined {
  const names = fields.map(({ name, mode }) => `${mode} ${name}`).join();
  if (typeName === "google.protobuf.Timestamp") return names === "implicit seconds,implicit nanos" ? "time" : undefined;
  return WRAPPER.test(typeName) && names === "implicit value" ? "wrapper" : undefined;
}

/** Nanos count forward, before 1970 too. */
export function splitMillis(millis: number): [seconds: number, nanos: number] {
  const seconds = Math.floor(millis / 1000);
  return [seconds, (millis - seconds * 1000) * 1e6];
}

export const expandShorthand: Shorthand = (schema, init) => {
  if (init === null || isRecord(init)) return init;
  const { typeName, fields } = schema as RecordSchema;
  const form = shorthandOf(typeName, fields);
  if (form === "wrapper") return typeof init !== "object" || isBytes(init) ? { value: init } : init;
  if (form !== "time" || builtInTag(init) !== "Date" || Number.isNaN(Number(init))) return init;
  const [seconds, nanos] = splitMillis(Number(init));
  return { seconds: toInteger(scalarInfo(fields[0]!.type as Scalar), seconds), nanos };
};
