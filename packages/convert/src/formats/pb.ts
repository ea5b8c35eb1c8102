import { pb } from "#runtime/binary";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import { withPiqiNans } from "../nan.js";
import type { OutputBuffer } from "../output-buffer.js";
import { anyTrimmer } from "../prepare.js";
import { wholeReader } from "./readers.js";

export function reader({ type, sink, maxDepth }: ReadContext): Reader {
  return wholeReader((bytes) => sink.value(type!, pb.parse(type!, bytes, { maxDepth }), true));
}

export function writer({ maxDepth }: WriteContext, out: OutputBuffer): Writer {
  const trim = anyTrimmer();
  return {
    value: (schema, value) => out.bytes(withPiqiNans(schema, pb.gen(schema, trim(schema, value), { maxDepth }))),
  };
}
