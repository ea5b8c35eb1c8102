// Each value after its length, as the runtime's `genStream` and Java's `writeDelimitedTo` write.
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { messageEncoder, messageParser } from "./pb.js";
import { delimitedReader } from "./readers.js";

export function reader(context: ReadContext): Reader {
  const { type, sink, maxSize } = context;
  const parse = messageParser(context);
  return delimitedReader(
    maxSize,
    (bytes) => parse(type!, bytes),
    (value) => sink.value(type!, value, true),
  );
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const encode = messageEncoder(context);
  return {
    value(schema, value) {
      const bytes = encode(schema, value);
      out.varint(bytes.length);
      out.bytes(bytes);
    },
  };
}
