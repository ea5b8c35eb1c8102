import { textproto } from "#runtime/formats/textproto";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { unknownFieldWarner } from "../unknown.js";
import { wholeReader } from "./readers.js";

export function reader({ type, sink, registry, maxDepth }: ReadContext): Reader {
  return wholeReader((bytes) => sink.value(type!, textproto.parse(type!, bytes, { registry, maxDepth }), true));
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const { registry, maxDepth } = context;
  const warn = unknownFieldWarner("the text format", context);
  return {
    value(schema, value) {
      const text = textproto.gen(schema, warn(schema, value), { registry, maxDepth, pretty: true });
      out.text(text === "" || text.endsWith("\n") ? text : `${text}\n`);
    },
  };
}
