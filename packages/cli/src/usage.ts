import type { Command, CommanderError } from "commander";
import { printable } from "#runtime/core";

/** The exit codes of `piqi` for a command line that it cannot use. Whatever fails later gives 1. */
export const BAD_FLAG = 2;
export const BAD_ARGUMENT_COUNT = 3;

function exitCodeOf({ code, exitCode }: CommanderError): number {
  // Help that was asked for, and errors that a command raises with a code of its own.
  if (exitCode === 0 || code === "commander.error") return exitCode;
  return code === "commander.missingArgument" || code === "commander.excessArguments" ? BAD_ARGUMENT_COUNT : BAD_FLAG;
}

/** Call it before the commands are added: they inherit it. */
export function usePiqiUsage(program: Command): void {
  program.configureOutput({ outputError: (text, write) => write(printable(text)) });
  program.exitOverride((error) => process.exit(exitCodeOf(error)));
}
