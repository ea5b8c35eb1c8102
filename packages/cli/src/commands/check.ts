import type { Command } from "commander";
import { addInputOptions, runConversion, type InputFlags } from "../conversion.js";
import { reportError } from "../report.js";
import { BAD_ARGUMENT_COUNT } from "../usage.js";

const EXAMPLES = `
Examples:
  piqits check shop.piqi orders.piq
  piqits check --strict --type shop/order order.json
  piqits check --proto shop.proto --type shop.Order order.txtpb`;

export function define(command: Command): void {
  command
    .description("Check .piqi modules or typed data. The exit code is 0 if every file is valid.")
    .argument("[inputs...]", "files, or - for stdin; with -f, stdin is the default");
  addInputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: InputFlags) => {
      if (inputs.length === 0 && flags.f === undefined) {
        command.error("error: give a file to check, or -f to check stdin", { exitCode: BAD_ARGUMENT_COUNT });
      }
      for (const input of inputs.length > 0 ? inputs : ["-"]) await runConversion(input, flags).catch(reportError);
    });
}
