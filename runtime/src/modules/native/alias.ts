// Under `well_known=native`, a field's type is an alias of the well-known message, with a conversion.

import type { Codec } from "../../core/codec.js";
import type { AliasSchema, Conversion, Draft, RecordSchema } from "../../core/model.js";
import { Refusal } from "../../values/fault.js";
import { assemble } from "../assemble.js";

/** The module of a well-known message, whose properties may be spelled in either way. */
export interface MessageModule {
  readonly schema: { readonly typeName: string };
}

export function recordIn({ schema }: MessageModule): RecordSchema {
  return schema as RecordSchema;
}

export interface Native<T> extends Conversion<T, Draft> {
  /** The smallest value. */
  readonly zero: () => T;
  /** The record that is read and written, if it is not the message's own. */
  readonly stored?: RecordSchema;
}

export function nativeModule<T>(
  message: RecordSchema,
  { encode, zero, stored = message, ...native }: Native<T>,
): Codec<T> {
  const { typeName, piqi } = message;
  function decode(record: Draft): T {
    if (record.$unknown === undefined) return native.decode(record);
    throw new Refusal(`a native ${typeName} has no place for unknown fields (see discardUnknown)`);
  }
  const schema: AliasSchema<T> = {
    kind: "alias",
    typeName,
    ...(piqi && { piqi }),
    fields: [{ name: "value", property: "value", number: 1, mode: "required", type: stored, default: encode(zero()) }],
    conversion: { encode, decode },
    standsFor: message,
    read: (r, end, previous) =>
      decode(stored.read(r, end, previous === undefined ? undefined : encode(previous)) as Draft),
    write: (w, value) => stored.write(w, encode(value)),
  };
  return assemble(schema as AliasSchema, { default: zero });
}
