import { OutputBuffer, Pipeline, Types, formatNamed, openWriter, type WriteContext } from "#convert";
import type { Outcome, Remote } from "./remote.js";

/** A function's output or error. As in `piqi`, Piq and pib do not name its type. */
export async function printOutcome(
  format: string,
  { schema, value }: Outcome,
  context: WriteContext,
): Promise<Uint8Array> {
  const out = new OutputBuffer();
  const writer = await openWriter(format, context, out);
  writer.value(schema, value, false);
  return out.take();
}

/** The service's module as data, alone or after all that it needs. */
export async function printModules(
  format: string,
  { loader, module }: Remote,
  modules: "own" | "all",
): Promise<Uint8Array> {
  const types = new Types(loader);
  const out = new OutputBuffer();
  const writer = await openWriter(format, { registry: types.registry }, out);
  const binary = formatNamed(format, "output").binary === true;
  new Pipeline({ file: module.source, types, writer, modules, binary }).module(module);
  return out.take();
}
