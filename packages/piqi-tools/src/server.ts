import { SourceError } from "#ir";
import { GenError } from "#runtime/core";
import { PiqSplitter, printItem, typed } from "#runtime/formats/piq";
import { MAX_SIZE } from "#runtime/formats/stream";
import { decodeText } from "#runtime/formats/text";
import { portableSchema } from "#runtime/known";
import { createPipeHandler } from "#runtime/rpc/piqi-rpc";
import { AddedModules, INPUT, parseModules } from "./added-modules.js";
import { genData, parseData, type ParseOptions } from "./data.js";
import { toolsService, type AddPiqiInput, type ConvertInput } from "./service.js";

export interface ServerOptions {
  /** The most bytes in one request. Default: 64 MiB. */
  readonly maxSize?: number | undefined;
}

type Answer = { readonly case: "ok" | "error"; readonly value?: unknown };

/** A fault in the caller's schema or data is the function's declared error. */
async function answer(work: () => unknown): Promise<Answer> {
  try {
    return { case: "ok", value: await work() };
  } catch (error) {
    if (!(error instanceof SourceError || error instanceof GenError)) throw error;
    return { case: "error", value: error.message.toWellFormed() };
  }
}

function namesItsType(piq: Uint8Array, options: ParseOptions): boolean {
  return [...new PiqSplitter(options).end(decodeText(piq))].some(({ kind }) => kind === "typed");
}

async function convert(added: AddedModules, input: ConvertInput): Promise<Uint8Array> {
  const { data, "input-format": from, "output-format": to } = input;
  const { registry } = added.types;
  const reading = {
    registry,
    strict: input["use-strict-parsing"],
    relaxed: input["piq-relaxed-parsing"],
    frameless: input["piq-frameless-input"],
  };
  const writing = {
    registry,
    pretty: input["pretty-print"] ?? true,
    omitMissing: input["json-omit-missing-fields"] ?? true,
    frameless: input["piq-frameless-output"] ?? false,
    typed: true,
  };
  const schema = added.types.require(input["type-name"]);
  if (schema !== portableSchema()) {
    const value = parseData(from, schema, data, INPUT, reading);
    const isTyped = to !== "piq" || from !== "piq" || namesItsType(data, reading);
    return genData(to, schema, value, { ...writing, typed: isTyped });
  }

  // A module is compiled beside the added ones, since its defaults need their types. It is not kept.
  const { all, modules } = added.with(parseModules(from, data, reading));
  const { loader } = all.types;
  const module = modules.at(-1)!;
  if (to === "piq") {
    const { node } = loader.toPiq(module, { alone: true }).at(-1)!;
    return Buffer.from(printItem(typed("piqi", node), writing.frameless).slice(0, -1));
  }
  const [portable] = loader.toPortable(module, to === "pb" ? "binary" : "text", { alone: true });
  return genData(to, schema, portable!.value, { ...writing, registry: all.types.registry });
}

/** The functions `ping`, `add-piqi` and `convert` on a Piqi-RPC pipe: from the bytes that come in to those that go out. */
export function createServer({ maxSize = MAX_SIZE }: ServerOptions = {}): (
  input: AsyncIterable<Uint8Array>,
) => AsyncIterable<Uint8Array> {
  let added = new AddedModules();
  const implementation = {
    ping: (): void => {},
    "add-piqi": ({ format, data }: AddPiqiInput) =>
      answer(() => {
        added = added.with(data.flatMap((module) => parseModules(format, module))).all;
      }),
    convert: (input: ConvertInput) => answer(async () => ({ data: await convert(added, input) })),
  };
  // The service is made at run time, so its methods have no static types.
  return createPipeHandler(toolsService(), implementation as never, {
    maxBodyBytes: maxSize,
    maxMemory: 2 * Math.max(maxSize, MAX_SIZE),
  });
}
