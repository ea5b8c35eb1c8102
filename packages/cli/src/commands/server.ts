import type { Command } from "commander";
import { createServer } from "#piqi-tools";
import { size } from "../conversion.js";
import { withOutput } from "../output.js";
import { addSchemaFlags } from "../piqi-options.js";

const EXAMPLES = `
It knows only the modules that add-piqi gives it, and ends when stdin does.

Examples:
  piqits server < requests.bin         answer the packets on stdin
  piqits call 'piqits server' --piqi   its functions and their types
  piqits call 'piqits server/ping'     start it, call it once, and stop it`;

export function define(command: Command): void {
  command
    .description("Answer ping, add-piqi and convert as a Piqi-RPC server on stdin and stdout.")
    .option("--max-size <bytes>", "the largest request to accept, with K, M or G (default: 64M)", size);
  addSchemaFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(({ maxSize }: { readonly maxSize?: number }) =>
      withOutput("-", async (write) => {
        for await (const packet of createServer({ maxSize })(process.stdin)) await write(packet);
      }),
    );
}
