import { xml } from "../../../../runtime/src/xml/format.js";
import { XmlStreamParser } from "../../../../runtime/src/xml/stream.js";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { Outbox } from "../outbox.js";
import { textReader } from "./readers.js";

export function reader({ type, sink, registry, maxDepth, onWarning, strict }: ReadContext): Reader {
  const parser = new XmlStreamParser(type!, { registry, maxDepth, onWarning, ignoreUnknown: !strict });
  return textReader(
    parser,
    (value) => sink.value(type!, value, true),
    () => parser.position,
  );
}

export function writer(
  { registry, maxDepth, onWarning, genExtendedPiqiAny: extendedAny }: WriteContext,
  out: Outbox,
): Writer {
  const options = { registry, maxDepth, onWarning, extendedAny, pretty: true, writeDefaults: true };
  return { value: (schema, value) => out.text(`${xml.gen(schema, value, options)}\n\n`) };
}
