import { Option, type Command } from "commander";
import { Types, writeValue, type WriteOptions } from "#convert";
import { SourceError } from "#ir";
import type { Warning } from "#runtime/formats/text";
import { ARGV, readArguments, showArguments } from "../arguments.js";
import { trueOrFalse } from "../conversion.js";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loaderFor, warningPrinter, type PiqiFlags } from "../piqi-options.js";
import { addProtoOptions, protoModules, type ProtoFlags } from "../proto-options.js";
import { inFile } from "../report.js";

interface Flags extends PiqiFlags, ProtoFlags, WriteOptions {
  readonly o?: string;
  readonly t?: string;
  readonly type?: string;
  readonly jsonOmitNullFields?: boolean;
}

const EXAMPLES = `
Examples:
  piqits getopt --type shop/order -- --id 7 --item [ A-1 -q 2 ] --gift
  piqits getopt --type shop/order -t json -- --id=7 --note=@note.txt
  piqits getopt -- -ab 1 [ x y ]     with no type, show how the arguments read as Piq`;

export function define(command: Command): void {
  command
    .description("Read command-line arguments as a typed value, and write it in any format.")
    .usage("[options] -- [data...]")
    .argument("[data...]", "the value, as arguments")
    .option("--type <name>", "the value's type: MODULE/TYPE, or pkg.Message");
  addProtoOptions(command)
    .option("-t <format>", "pb, pb-delimited, json, xml, piq, pib, protojson or textproto (default: piq)")
    .option("-o <file>", "the output (default: stdout)")
    .option("--add-defaults", "give unset fields their defaults")
    .option("--json-omit-missing-fields <true|false>", "false writes unset fields as null and []", trueOrFalse)
    .addOption(new Option("--json-omit-null-fields <true|false>").argParser(trueOrFalse).hideHelp())
    .option("--piq-frameless-output <true|false>", "true leaves out the type and the outer brackets", trueOrFalse);
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (args: string[], flags: Flags) => {
      if (flags.type === undefined && flags.t !== undefined) command.error("error: -t needs --type");
      const output = flags.type === undefined ? showArguments(args) : await typedOutput(flags.type, args, flags);
      await writeOutput(flags.o ?? "-", output);
    });
}

async function typedOutput(type: string, args: readonly string[], flags: Flags): Promise<string | Uint8Array> {
  const types = new Types(loaderFor(flags), await protoModules(flags));
  const schema = types.require(type);
  const warn = warningPrinter(flags);
  const onWarning = ({ reason, ...place }: Warning): void => warn(new SourceError(reason, { file: ARGV, ...place }));
  const options = { registry: types.registry, onWarning };
  const value = readArguments(schema, args, { ...options, ignoreUnknown: !flags.strict });
  const jsonOmitMissingFields = flags.jsonOmitMissingFields ?? flags.jsonOmitNullFields;
  try {
    return await writeValue(flags.t ?? "piq", schema, value, { ...flags, ...options, jsonOmitMissingFields });
  } catch (error) {
    throw inFile(ARGV, error);
  }
}
