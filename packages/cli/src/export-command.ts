import type { Command } from "commander";
import type { Module } from "#ir";
import { loadSchemas } from "#schemas";
import { writeOutput } from "./output.js";
import { collect, warningPrinter } from "./piqi-options.js";

export interface ExportFlags {
  readonly I?: string[];
  readonly output: string;
}

/** What the commands share that turn schemas of any language into one file. */
export function addExportOptions(command: Command): Command {
  return command
    .argument("<files...>", ".proto, .piqi or .ts files")
    .option("-I <dir>", "look for imports in this folder (repeatable)", collect)
    .option("-o, --output <file>", "where to write", "-");
}

export async function runExport(
  files: string[],
  flags: ExportFlags,
  write: (modules: readonly Module[]) => string,
): Promise<void> {
  const modules = await loadSchemas(files, { includes: flags.I, onWarning: warningPrinter({}) });
  await writeOutput(flags.output, write(modules));
}
