import { statSync } from "node:fs";
import { extname } from "node:path";
import { Option, type Command } from "commander";
import { SourceError, fileError } from "#ir";
import { walk } from "#schemas";
import { inputName } from "../input.js";
import { reformatFile, type Formatter, type ReformatFlags } from "../reformat.js";

const formatPiq: Formatter = async (text) =>
  (await import("#runtime/formats/piq")).reformatPiq(text, { relaxed: true });

const FORMATTERS = new Map<string, Formatter>([
  ["proto", async (text) => (await import("#proto-syntax")).format(text)],
  ["piq", formatPiq],
  ["piqi", formatPiq],
]);

const EXAMPLES = `
Examples:
  piqits fmt order.proto         print it, formatted
  piqits fmt -w schemas          rewrite every .proto, .piqi and .piq file in a folder
  piqits fmt --check .           fail if any would change
  piqits fmt -f proto - < draft  format the standard input`;

function formatterOf(path: string): Formatter | undefined {
  return FORMATTERS.get(extname(path).slice(1).toLowerCase());
}

function filesAt(path: string): string[] {
  if (path === "-") return [path];
  try {
    if (!statSync(path).isDirectory()) return [path];
  } catch (error) {
    throw fileError(path, "read", error);
  }
  return walk(path).filter((file) => formatterOf(file) !== undefined);
}

export function define(command: Command): void {
  command
    .description("Format .proto, .piqi and .piq files. Comments and order stay as they are.")
    .argument("<paths...>", "files and folders; - is stdin")
    .option("-w, --write", "rewrite the files in place")
    .addOption(new Option("--check", "write nothing, and fail if a file would change").conflicts("write"))
    .addOption(
      new Option("-f <language>", "for stdin, and files with another extension").choices([...FORMATTERS.keys()]),
    )
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], flags: ReformatFlags & { readonly f?: string }) => {
      const files = new Set(paths.flatMap(filesAt));
      const jobs = [...files].map((path) => {
        const format = formatterOf(path) ?? FORMATTERS.get(flags.f ?? "");
        if (format !== undefined) return { path, format };
        throw new SourceError("not a .proto, .piqi or .piq file (name its language with -f)", {
          file: inputName(path),
        });
      });
      for (const { path, format } of jobs) await reformatFile(path, format, flags);
    });
}
