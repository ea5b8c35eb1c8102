import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Option, type Command } from "commander";
import { OPTION_SYNTAX, isToggle, readOptions, type GeneratedFile } from "#plugin";
import { generate } from "#schemas";
import { writeOutput } from "../output.js";
import { warningPrinter } from "../piqi-options.js";
import { fileError } from "../report.js";
import { watchFiles } from "../watch.js";

interface Flags {
  readonly I?: string[];
  readonly o?: string;
  readonly watch?: boolean;
  readonly check?: boolean;
  readonly warnings: boolean;
}

const EXAMPLES = `
Examples:
  piqits gen -I proto -o src/gen proto/shop/order.proto
  piqits gen --watch -o src/gen order.piqi
  piqits gen --check --target js+dts -o lib types.ts`;

const flagOf = (option: string): string => `--${option.replaceAll("_", "-")}`;

export function define(command: Command): void {
  const pairs: [string, string][] = [];
  command
    .description("Write NAME_piqi.ts for each schema: a type and a module for each of its types.")
    .argument("<files...>", ".proto, .piqi or annotated .ts files")
    .option("-I <dir>", "look for imports here; output paths start from it (repeatable)", (dir, all: string[] = []) => [
      ...all,
      dir,
    ])
    .option("-o <dir>", "the output folder (default: the current one)")
    .addOption(new Option("--watch", "generate again whenever a schema changes").conflicts("check"))
    .option("--check", "write nothing, and fail if the output is missing or stale")
    .option("--no-warnings", "print no warnings")
    .addHelpText("after", EXAMPLES);
  for (const [name, { takes, summary }] of OPTION_SYNTAX) {
    const flag = flagOf(name);
    // A toggle that is off by default is a flag with no value.
    const bare = isToggle(name) && name !== "keep_empty_files";
    command.option(bare ? flag : `${flag} <value>`, bare ? summary : `${summary}: ${takes}`);
    command.on(`option:${flag.slice(2)}`, (value: string | undefined) => pairs.push([flag, value ?? "true"]));
  }

  command.action(async (files: string[], flags: Flags) => {
    const out = flags.o ?? ".";
    const options = { ...readOptions(pairs, flagOf), includes: flags.I, out, onWarning: warningPrinter(flags) };
    async function run(onFile?: (path: string) => void): Promise<void> {
      const generated = await generate(files, { ...options, onFile });
      const stale = generated.map((file) => ({ ...file, path: join(out, file.path) })).filter(isStale);
      for (const file of stale) await (flags.check ? reportStale(file) : write(file));
      if (flags.watch) process.stderr.write(`${stale.length} of ${generated.length} files changed; watching\n`);
    }
    await (flags.watch ? watchFiles(files, flags.I ?? ["."], run) : run());
  });
}

/** A file that is up to date is left alone, so that it wakes no other watcher. Git may have given it CRLF. */
function isStale({ path, content }: GeneratedFile): boolean {
  const lines = (text: string): string => text.replaceAll("\r\n", "\n");
  try {
    return lines(readFileSync(path, "utf8")) !== lines(content);
  } catch {
    return true;
  }
}

function reportStale({ path }: GeneratedFile): void {
  process.stderr.write(`${path}: ${existsSync(path) ? "stale" : "missing"}; run piqits gen without --check\n`);
  process.exitCode = 1;
}

function write({ path, content }: GeneratedFile): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError(path, "write", error);
  }
  return writeOutput(path, content);
}
