import { pb } from "../../../../runtime/src/pb/format.js";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import { anyTrimmer } from "../prepare.js";
import { byteOutbox } from "./outboxes.js";
import { wholeReader } from "./readers.js";

export function reader({ type, sink, maxDepth }: ReadContext): Reader {
  return wholeReader((bytes) => sink.value(type!, pb.parse(type!, bytes, { maxDepth }), true));
}

export function writer({ maxDepth }: WriteContext): Writer {
  const { add, take } = byteOutbox();
  const trim = anyTrimmer();
  return { value: (schema, value) => add(pb.gen(schema, trim(schema, value), { maxDepth })), take };
}
