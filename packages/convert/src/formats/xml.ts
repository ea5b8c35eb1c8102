import { XmlStreamParser, xml } from "#runtime/formats/xml";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { piqAnyEncoder } from "../piq-any.js";
import { textReader } from "./readers.js";

export function reader(context: ReadContext): Reader {
  const { type, sink, registry, maxDepth, onWarning, strict } = context;
  const encodeAnys = piqAnyEncoder(context);
  const parser = new XmlStreamParser(type!, { registry, maxDepth, onWarning, ignoreUnknown: !strict });
  return textReader(
    parser,
    (value) => sink.value(type!, encodeAnys(type!, value), true),
    () => parser.position,
  );
}

export async function writer(context: WriteContext, out: OutputBuffer): Promise<Writer> {
  const { registry, maxDepth, onWarning, genExtendedPiqiAny: extendedAny } = context;
  const anyToPiq = extendedAny ? (await import("./piq.js")).anyToPiq(context) : undefined;
  const options = { registry, maxDepth, onWarning, extendedAny, anyToPiq, pretty: true, writeDefaults: true };
  return { value: (schema, value) => out.text(`${xml.gen(schema, value, options)}\n\n`) };
}
