import type { Command } from "commander";
import { addInputOptions, runConversion, type InputFlags } from "../conversion.js";
import { reportError } from "../report.js";

const EXAMPLES = `
Examples:
  piqits check shop.piqi orders.piq
  piqits check --strict --type shop/order order.json
  piqits check --proto shop.proto --type shop.Order order.txtpb`;

export function define(command: Command): void {
  command
    .description("Check .piqi modules or typed data. The exit code is 0 if every file is valid.")
    .argument("<inputs...>", "files, or - for stdin");
  addInputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: InputFlags) => {
      for (const input of inputs) await runConversion(input, flags).catch(reportError);
    });
}
