import { pb } from "#runtime/binary";
import type { Schema } from "#runtime/core";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import { withPiqiNans } from "../nan.js";
import type { OutputBuffer } from "../output-buffer.js";
import { anyTrimmer } from "../prepare.js";
import { unknownFieldRefuser } from "../strict.js";
import { wholeReader } from "./readers.js";

/** Reads one message, for every binary format. Throws `ParseError`. */
export function messageParser(context: ReadContext): (schema: Schema, bytes: Uint8Array) => unknown {
  const options = { maxDepth: context.maxDepth };
  const refuseUnknown = context.strict ? unknownFieldRefuser(context) : undefined;
  return (schema, bytes) => {
    const value = pb.parse(schema, bytes, options);
    refuseUnknown?.(schema, bytes);
    return value;
  };
}

/** Writes one message, for every binary format. Throws `GenError`. */
export function messageEncoder({ maxDepth }: WriteContext): (schema: Schema, value: unknown) => Uint8Array {
  const options = { maxDepth };
  const trim = anyTrimmer();
  return (schema, value) => withPiqiNans(schema, pb.gen(schema, trim(schema, value), options));
}

export function reader(context: ReadContext): Reader {
  const { type, sink } = context;
  const parse = messageParser(context);
  return wholeReader((bytes) => sink.value(type!, parse(type!, bytes), true));
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const encode = messageEncoder(context);
  return { value: (schema, value) => out.bytes(encode(schema, value)) };
}
