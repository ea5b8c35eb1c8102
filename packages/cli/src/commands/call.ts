import { InvalidArgumentError, Option, type Command } from "commander";
import { callFunction, functionHelp, printModules, printOutcome, splitFunction, withRemote, type Remote } from "#call";
import { OUTPUT_FORMATS } from "#convert";
import { SourceError } from "#ir";
import type { Warning } from "#runtime/formats/text";
import { ARGV, readArguments } from "../arguments.js";
import { size } from "../conversion.js";
import { withOutput, writeOutput } from "../output.js";
import { addSchemaFlags, tracer, warningPrinter, type PiqiFlags } from "../piqi-options.js";
import { filterFor } from "../terminal.js";

interface Flags extends PiqiFlags {
  readonly o: string;
  readonly t?: string;
  readonly piqi?: boolean;
  readonly piqiAll?: boolean;
  readonly piqiLight?: boolean;
  readonly h?: boolean;
  readonly timeout?: number;
  readonly maxSize?: number;
}

const EXAMPLES = `
A server that is no HTTP URL is a program with its arguments. It is started without a shell.
A function's own error goes to stderr, in the format of -t, and the exit code is 1.

Examples:
  piqits call http://127.0.0.1:8080/book -h
  piqits call http://127.0.0.1:8080/book/add-contact -- --name Ada --phone [ --number "555 0100" ]
  piqits call -t json "node server.js/find-contact" -- Ada`;

function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a number of seconds above 0.");
  return Number(text);
}

function describe(remote: Remote, { t, piqi, piqiAll, piqiLight }: Flags): string | Promise<Uint8Array> {
  const { loader, module } = remote;
  if (piqi) return t === undefined ? loader.expand(module) : printModules(t, remote, "own");
  if (piqiAll) return printModules(t ?? "piq", remote, "all");
  return piqiLight ? loader.light(module) : functionHelp(module);
}

async function run(address: string, args: readonly string[], flags: Flags): Promise<void> {
  const warn = warningPrinter(flags);
  const options = { timeoutMs: flags.timeout && flags.timeout * 1000, maxBodyBytes: flags.maxSize, onWarning: warn };
  tracer(flags)?.(`calling ${address.replace(/\/\/[^/]*@/, "//")}`);
  if (flags.piqi || flags.piqiAll || flags.piqiLight || flags.h) {
    return writeOutput(
      flags.o,
      await withRemote<string | Uint8Array>(address, options, (remote) => describe(remote, flags)),
    );
  }
  const { server, name } = splitFunction(address);
  const onWarning = ({ reason, line, column }: Warning): void =>
    warn(new SourceError(reason, line === undefined ? {} : { file: ARGV, line, column }));
  let failure: Uint8Array | undefined;
  // The file is opened first, so that no function runs whose output could not be kept.
  const calling = withOutput(flags.o, (write) =>
    withRemote(server, options, async (remote) => {
      const context = { registry: remote.loader.registry, onWarning };
      const reading = { ...context, ignoreUnknown: !flags.strict };
      const outcome = await callFunction(remote, name, args, (schema) => readArguments(schema, args, reading));
      if (outcome === undefined) return;
      const output = await printOutcome(flags.t ?? "piq", outcome, context);
      if (!outcome.failed) return write(output);
      failure = output;
      throw new SourceError(`${name} failed`);
    }),
  );
  await calling.catch((error: unknown) => {
    if (failure === undefined) throw error;
    process.stderr.write(filterFor(process.stderr)(failure));
    process.exitCode = 1;
  });
}

export function define(command: Command): void {
  command
    .description("Call a function of a Piqi-RPC server, with command-line arguments as its input.")
    .usage("[options] <server/function> [-- arguments...]")
    .argument("<server/function>", "an HTTP URL or a local program; with no function for --piqi, --piqi-all, -p and -h")
    .argument("[arguments...]", "the function's input, as for `piqits getopt`")
    .helpOption("--help", "display help for command")
    .option("-o <file>", "the output file, or - for stdout", "-")
    .addOption(new Option("-t <format>", "output format (default: piq)").choices(OUTPUT_FORMATS))
    .option("--piqi", "print the module that defines the service")
    .option("--piqi-all", "print that module and all that it imports")
    .option("-p, --piqi-light", "print that module in Piqi-light notation")
    .option("-h", "print how to call each function")
    .option("--strict", "treat unknown and repeated arguments as errors")
    .option("--timeout <seconds>", "how long to wait for each answer (default: no limit)", seconds)
    .option("--max-size <bytes>", "the largest answer to accept, with K, M or G (default: 4M)", size);
  addSchemaFlags(command).addHelpText("after", EXAMPLES).action(run);
}
