// What `convert` and `check` share: the flags for reading data, and the way from files to a conversion.
import { InvalidArgumentError, type Command } from "commander";
import { startConversion, type ReadOptions, type WriteOptions } from "#convert";
import type { Module } from "#ir";
import { inputName, readChunks } from "./input.js";
import { withOutput, type Write } from "./output.js";
import { addPiqiOptions, collect, loaderFor, tracer, warningPrinter, type PiqiFlags } from "./piqi-options.js";
import { Progress } from "./progress.js";
import { heapSteadier } from "./steady-heap.js";

export interface InputFlags extends PiqiFlags, Omit<ReadOptions, "strict"> {
  readonly f?: string;
  readonly type?: string;
  readonly proto?: string[];
  readonly maxSize?: number;
  readonly maxDepth?: number;
}

export interface Target extends WriteOptions {
  readonly to: string;
  readonly path: string;
  readonly embedPiqi?: boolean | undefined;
}

export function trueOrFalse(text: string): boolean {
  if (text !== "true" && text !== "false") throw new InvalidArgumentError("Expected true or false.");
  return text === "true";
}

function count(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError("Expected a whole number above 0.");
  return Number(text);
}

export function size(text: string): number {
  const [, digits, unit] = /^([1-9]\d{0,14})(?:([kmg])(?:i?b)?)?$/i.exec(text) ?? [];
  if (digits === undefined) throw new InvalidArgumentError("Expected a number of bytes, such as 500000, 200M or 1G.");
  return Number(digits) * 1024 ** " kmg".indexOf(unit?.toLowerCase() ?? " ");
}

export function addInputOptions(command: Command): Command {
  command
    .option("-f <format>", "input format: pb, json, xml, piq, pib, piqi, protojson, textproto (default: by extension)")
    .option("--type <name>", "the type of values that name none: MODULE/TYPE, pkg.Message, or piqi for modules")
    .option("--proto <file>", "take types from this .proto file (repeatable)", collect)
    .option("--piq-relaxed-parsing <true|false>", "read unquoted words as strings (default: false)", trueOrFalse)
    .option(
      "--piq-frameless-input <true|false>",
      "read one value with no type or brackets (default: false)",
      trueOrFalse,
    )
    .option("--max-size <bytes>", "the largest value to accept, with K, M or G (default: 64M)", size)
    .option("--max-depth <levels>", "the deepest nesting to accept (default: 100)", count);
  return addPiqiOptions(command);
}

async function protoModules({ proto, I }: InputFlags): Promise<Module[] | undefined> {
  if (proto === undefined) return undefined;
  const { compileProto } = await import("#proto");
  return compileProto(proto, { includes: I ?? [] });
}

/** Reads a file, or stdin for `-`, and writes it to the target if there is one. */
export async function runConversion(path: string, flags: InputFlags, target?: Target): Promise<void> {
  const progress = new Progress(path, target?.path === "-");
  const warn = warningPrinter(flags);
  const file = inputName(path);
  tracer(flags)?.(target === undefined ? `checking ${file}` : `converting ${file} to ${target.to}`);
  const conversion = await startConversion({
    ...flags,
    ...target,
    file,
    from: flags.f,
    loader: loaderFor(flags),
    proto: await protoModules(flags),
    onWarning(warning) {
      if (flags.warnings !== false) progress.clear();
      warn(warning);
    },
  });
  async function pump(write: Write): Promise<void> {
    const steady = heapSteadier();
    // In a variable of the loop, each output would live through the next chunk, and so past the cheap collections.
    const pass = (output: Uint8Array): Promise<void> | void => (output.length > 0 ? write(output) : undefined);
    for await (const chunk of readChunks(path)) {
      await pass(conversion.push(chunk));
      await steady(chunk.length);
      progress.advance(chunk.length);
    }
    await write(conversion.end());
  }
  try {
    await (target === undefined ? pump(() => {}) : withOutput(target.path, pump));
  } finally {
    progress.clear();
  }
}
