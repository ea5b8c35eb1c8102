import type { Command } from "commander";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loadInput, loaderFor, type PiqiFlags } from "../piqi-options.js";

interface Flags extends PiqiFlags {
  readonly o?: string;
  readonly includesOnly?: boolean;
  readonly extensions?: boolean;
  readonly functions?: boolean;
  readonly all?: boolean;
  readonly addModuleName?: boolean;
}

const EXAMPLES = `
Examples:
  piqits expand shop.piqi                    one module, with includes and extensions applied
  piqits expand -e audit shop.piqi full.piqi the same with shop.audit.piqi, into a file
  piqits expand --all shop.piqi              also lift the types that functions define`;

export function define(command: Command): void {
  command
    .description("Write a .piqi module with its includes and extensions applied.")
    .argument("<file>", "a .piqi file, or - for stdin")
    .argument("[output]", "where to write (default: stdout)")
    .option("-o <file>", "where to write; - is stdout")
    .option("--includes-only", "apply includes, and keep each .extend as it is")
    .option("--extensions", "apply includes and extensions (the default)")
    .option("--functions", "apply includes, and move the types that functions define to the top level")
    .option("--all", "both --extensions and --functions")
    .option("--add-module-name", "write a .module name even if the file has none");
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, output: string | undefined, flags: Flags) => {
      const loader = loaderFor(flags);
      const text = loader.expand(await loadInput(loader, file), {
        extensions: flags.all || (!flags.includesOnly && (flags.extensions || !flags.functions)),
        functions: flags.all || (!flags.includesOnly && flags.functions),
        addModuleName: flags.addModuleName,
      });
      await writeOutput(flags.o ?? output ?? "-", text);
    });
}
