import { Command } from "commander";
import { VERSION } from "#ir";
import { COMMANDS } from "./commands.js";
import { reportError } from "./report.js";
import { usePiqiUsage } from "./usage.js";

/** Runs one command line. A failure is printed without a stack trace and gives exit code 1. */
export async function run(args: readonly string[]): Promise<void> {
  const program = new Command("piqits")
    .description("Typed modules, conversions and tools for .proto and .piqi schemas.")
    .version(VERSION, "--version")
    .enablePositionalOptions()
    .addHelpText("after", "\nRun `piqits COMMAND --help` for a command's options and examples.");
  usePiqiUsage(program);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A closed pipe means that the reader has all it wants.
    if (error.code !== "EPIPE") reportError(error);
    process.exit();
  });
  try {
    const wanted = args[0] === "help" ? args[1] : args[0];
    for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
      const command = program.command(name).summary(summary);
      if (name === wanted) (await load()).define(command);
    }
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    reportError(error);
  }
}
