// What `convert` and `check` share: the flags for reading data, and the way from files to a conversion.
import { InvalidArgumentError, type Command } from "commander";
import { startConversion, startRawConversion, type ReadOptions, type WriteOptions } from "#convert";
import { inputName } from "./input.js";
import { addPiqiOptions, loaderFor, tracer, warningPrinter, type PiqiFlags } from "./piqi-options.js";
import { Progress } from "./progress.js";
import { addProtoOptions, protoModules, type ProtoFlags } from "./proto-options.js";
import { pump } from "./pump.js";

export interface InputFlags extends PiqiFlags, ProtoFlags, Omit<ReadOptions, "strict"> {
  readonly f?: string;
  readonly type?: string;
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
    .option(
      "-f <format>",
      "input format: pb, pb-delimited, json, xml, piq, pib, piqi, protojson, textproto (default: by extension)",
    )
    .option("--type <name>", "the type of values that name none: MODULE/TYPE, pkg.Message, or piqi for modules");
  addProtoOptions(command)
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
  await pump(path, conversion, target?.path, progress);
}

/** Shows a binary file that has no schema. */
export async function runRawConversion(path: string, flags: InputFlags, output: string): Promise<void> {
  const file = inputName(path);
  tracer(flags)?.(`showing ${file} without a schema`);
  await pump(
    path,
    await startRawConversion({ ...flags, file, from: flags.f }),
    output,
    new Progress(path, output === "-"),
  );
}
