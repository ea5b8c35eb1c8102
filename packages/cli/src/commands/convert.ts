import { Option, type Command } from "commander";
import type { WriteOptions } from "#convert";
import { addInputOptions, runConversion, trueOrFalse, type InputFlags } from "../conversion.js";

interface Flags extends InputFlags, WriteOptions {
  readonly o?: string;
  readonly t?: string;
  readonly embedPiqi?: boolean;
  readonly jsonOmitNullFields?: boolean;
}

const EXAMPLES = `
With -t and an input file, the output goes to INPUT.FORMAT unless one is named; otherwise to stdout.

Examples:
  piqits convert -t json people.piq                           writes people.piq.json
  piqits convert --type person/person ada.pb                  prints it as Piq
  piqits convert -f json -t pib - - < people.json > people.pib
  piqits convert --embed-piqi -t pib people.piq bundle.pib    reads back with no schema
  piqits convert --proto shop.proto --type shop.Order -t protojson -o - order.binpb`;

export function define(command: Command): void {
  command
    .description("Convert typed data, or a .piqi module, from one format to another.")
    .argument("[input]", "a file, or - for stdin", "-")
    .argument("[output]", "a file, or - for stdout")
    .option("-o <file>", "the output file, or - for stdout")
    .option("-t <format>", "output format: pb, json, xml, piq, pib, protojson, textproto (default: piq)")
    .option("--add-defaults", "fill in the defaults of unset fields, as json and xml always do")
    .option("--embed-piqi", "write the modules that the data needs into the stream")
    .option("--json-omit-missing-fields <true|false>", "leave out null and [] fields (default: true)", trueOrFalse)
    .addOption(new Option("--json-omit-null-fields <true|false>").argParser(trueOrFalse).hideHelp())
    .option("--gen-extended-piqi-any", "write a piqi-any with its type and binary form in JSON and XML")
    .option(
      "--piq-frameless-output <true|false>",
      "write one value with no type or brackets (default: false)",
      trueOrFalse,
    );
  addInputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action((input: string, output: string | undefined, flags: Flags) => {
      const { t, o, jsonOmitNullFields, jsonOmitMissingFields = jsonOmitNullFields } = flags;
      const path = o ?? output ?? (t === undefined || input === "-" ? "-" : `${input}.${t}`);
      return runConversion(input, flags, { ...flags, jsonOmitMissingFields, to: t ?? "piq", path });
    });
}
