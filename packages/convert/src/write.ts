import { SourceError } from "#ir";
import type { Schema } from "#runtime/core";
import type { WriteContext, Writer } from "./entries.js";
import { formatNamed } from "./formats.js";
import { OutputBuffer } from "./output-buffer.js";
import { defaultsAdder } from "./prepare.js";
import { PIQI } from "./types.js";

/** The writer of a format, with the rules that all formats share. */
export async function openWriter(name: string, context: WriteContext, out: OutputBuffer): Promise<Writer> {
  const format = formatNamed(name, "output");
  const writer = await format.writer!(context, out);
  const addDefaults = context.addDefaults && !format.writesDefaults ? defaultsAdder(context) : undefined;
  const frameless = name === "piq" && context.piqFramelessOutput;
  let count = 0;
  function countOne(): void {
    if (++count === 1 || !(format.single || frameless)) return;
    throw new SourceError(`${frameless ? "frameless piq" : name} holds one value, and this is a second one`);
  }
  const { value, piqModule } = writer;
  return {
    ...writer,
    value(schema, held, typed) {
      countOne();
      value(schema, addDefaults && schema.typeName !== PIQI ? addDefaults(schema, held) : held, typed);
    },
    ...(piqModule && {
      piqModule(node) {
        countOne();
        piqModule(node);
      },
    }),
  };
}

/** One typed value as `piqits convert` would write it, with its last newline. Throws `GenError`. */
export async function writeValue(
  format: string,
  schema: Schema,
  value: unknown,
  context: WriteContext = {},
): Promise<Uint8Array> {
  const out = new OutputBuffer();
  const writer = await openWriter(format, context, out);
  writer.value(schema, value, true);
  return out.take();
}
