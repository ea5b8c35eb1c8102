import type { Command } from "commander";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loadInput, loaderFor, type PiqiFlags } from "../piqi-options.js";

const EXAMPLES = `
Examples:
  piqits light shop.piqi
  piqits light -I schemas -o shop.txt shop.piqi`;

export function define(command: Command): void {
  command
    .description("Print a .piqi module in Piqi-light, a compact notation that is only for reading.")
    .argument("[file]", "a .piqi file (default: stdin)")
    .argument("[output]", "where to write (default: stdout)")
    .option("-o <file>", "where to write; - is stdout");
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(
      async (file: string | undefined, output: string | undefined, flags: PiqiFlags & { readonly o?: string }) => {
        const loader = loaderFor(flags);
        await writeOutput(flags.o ?? output ?? "-", loader.light(await loadInput(loader, file ?? "-")));
      },
    );
}
