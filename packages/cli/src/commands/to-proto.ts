import type { Command } from "commander";
import { toProto } from "#export";
import { SourceError, type Module } from "#ir";
import { withoutExtension } from "#piqi";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loadInput, loaderFor, warningPrinter, type PiqiFlags } from "../piqi-options.js";

const TYPESCRIPT = /\.[cm]?tsx?$/i;

const EXAMPLES = `
Examples:
  piqits to-proto shop.piqi           writes shop.piqi.proto
  piqits to-proto -o - shop.piqi      prints it
  piqits to-proto types.ts            writes types.proto, from the types marked @piqi`;

async function load(file: string, flags: PiqiFlags): Promise<Module> {
  if (file === "-" || /\.piqi$/i.test(file)) return loadInput(loaderFor(flags), file);
  if (!TYPESCRIPT.test(file)) throw new SourceError("expected a .piqi or a .ts file", { file });
  const { loadSchemas } = await import("#schemas");
  return (await loadSchemas([file], { includes: flags.I ?? [] }))[0]!;
}

function outputFor(file: string): string {
  if (file === "-") return file;
  return TYPESCRIPT.test(file) ? file.replace(TYPESCRIPT, ".proto") : `${withoutExtension(file)}.piqi.proto`;
}

export function define(command: Command): void {
  command
    .description("Write the .proto whose messages have the same binary form as a schema's types.")
    .argument("<file>", "a .piqi or an annotated .ts file")
    .option("-o <file>", "where to write; - is stdout (default: NAME.piqi.proto, or NAME.proto for NAME.ts)")
    .option("--prefix-enums", "put an enum's name before its values' where protoc would refuse them as taken");
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: PiqiFlags & { readonly o?: string; readonly prefixEnums?: boolean }) => {
      const text = toProto(await load(file, flags), {
        prefixEnums: flags.prefixEnums,
        onWarning: warningPrinter(flags),
      });
      await writeOutput(flags.o ?? outputFor(file), text);
    });
}
