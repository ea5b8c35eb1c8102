import { InvalidArgumentError, type Command } from "commander";
import { VERSION, type Module, type SourceError } from "#ir";
import { PiqiLoader } from "#piqi";
import { inputName, readBytes } from "./input.js";
import { printLine, shownError } from "./terminal.js";

/** The values of the flags that `addPiqiOptions` adds. */
export interface PiqiFlags {
  readonly I?: string[];
  readonly e?: string[];
  readonly strict?: boolean;
  readonly warnings?: boolean;
  readonly trace?: boolean;
  readonly debug?: number;
  readonly builtinTypes?: boolean;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function level(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

/** The flags that every command of `piqi` takes. */
export function addSchemaFlags(command: Command): Command {
  return command
    .option("-I <dir>", "look for modules in this folder too (repeatable)", collect)
    .option("--no-warnings", "do not print warnings")
    .option("--trace", "say on stderr which files are tried and read")
    .option("--debug <level>", "above 0, the same as --trace", level)
    .option("--no-builtin-types", "do not predefine int, string and the other built-in types")
    .version(VERSION, "--version");
}

/** The flags of a command that loads .piqi modules. */
export function addPiqiOptions(command: Command): Command {
  return addSchemaFlags(command)
    .option("-e <extension>", "include MODULE.<extension>.piqi in each module that has one (repeatable)", collect)
    .option("--strict", "treat unknown and repeated fields as errors");
}

export function warningPrinter(flags: PiqiFlags): (warning: SourceError) => void {
  return (warning) => {
    if (flags.warnings !== false) process.stderr.write(`Warning: ${shownError(warning)}\n`);
  };
}

export function tracer(flags: PiqiFlags): ((text: string) => void) | undefined {
  const wanted = flags.trace === true || (flags.debug ?? 0) > 0 || process.env.PIQI_TRACE !== undefined;
  return wanted ? printLine : undefined;
}

export function loaderFor(flags: PiqiFlags): PiqiLoader {
  return new PiqiLoader({
    includes: flags.I,
    piqiPath: process.env.PIQI_PATH,
    extensions: flags.e,
    strict: flags.strict,
    builtinTypes: flags.builtinTypes,
    onWarning: warningPrinter(flags),
    onTrace: tracer(flags),
  });
}

/** The module in a file, or on the standard input for `-`. */
export async function loadInput(loader: PiqiLoader, path: string): Promise<Module> {
  return loader.loadText(await readBytes(path), inputName(path));
}
