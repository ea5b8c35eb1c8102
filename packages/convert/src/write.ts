import type { Schema } from "../../../runtime/src/model.js";
import { SourceError } from "../../ir/src/source-error.js";
import type { Output, WriteContext, Writer } from "./entries.js";
import { formatNamed } from "./formats.js";
import { defaultsAdder } from "./prepare.js";
import { PIQI } from "./types.js";

/** The writer of a format, with the rules that all formats share. */
export async function openWriter(name: string, context: WriteContext): Promise<Writer> {
  const format = formatNamed(name, "output");
  const writer = await format.writer!(context);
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
): Promise<Output> {
  const writer = await openWriter(format, context);
  writer.value(schema, value, true);
  return writer.take();
}
