import { Option, type Command } from "commander";
import { formatByExtension, withoutGz, type WriteOptions } from "#convert";
import { SourceError } from "#ir";
import { addInputOptions, runConversion, runRawConversion, trueOrFalse, type InputFlags } from "../conversion.js";
import { warningPrinter } from "../piqi-options.js";

interface Flags extends InputFlags, WriteOptions {
  readonly o?: string;
  readonly t?: string;
  readonly raw?: boolean;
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
  piqits convert --proto shop.proto --type shop.Order -t protojson -o - order.binpb
  piqits convert --descriptor-set shop.binpb --type shop.Order -t pb-delimited orders.jsonl.gz
  piqits convert --raw payload.bin                            shows binary that has no schema`;

/** What the name of the output promises and the command does not do: as in `piqi`, only -t chooses the format. */
function misnomers(path: string, { t, raw }: Flags): string[] {
  const named = formatByExtension(path) ?? "piq";
  const reasons: string[] = [];
  if (t === undefined && !raw && named !== "piq" && named !== "piqi") {
    reasons.push(`the output is Piq, whatever its name; for ${named}, add -t ${named}`);
  }
  if (withoutGz(path) !== path) reasons.push("the output is not compressed, whatever its name; pipe -o - into gzip");
  return reasons;
}

export function define(command: Command): void {
  command
    .description("Convert typed data, or a .piqi module, from one format to another.")
    .argument("[input]", "a file, or - for stdin", "-")
    .argument("[output]", "a file, or - for stdout")
    .option("-o <file>", "the output file, or - for stdout")
    .option("-t <format>", "output format: pb, pb-delimited, json, xml, piq, pib, protojson, textproto (default: piq)")
    .addOption(
      new Option("--raw", "show binary with no schema, as protoc --decode_raw does").conflicts([
        "t",
        "type",
        "proto",
        "descriptorSet",
      ]),
    )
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
      for (const reason of misnomers(path, flags)) warningPrinter(flags)(new SourceError(reason, { file: path }));
      if (flags.raw) return runRawConversion(input, flags, path);
      return runConversion(input, flags, { ...flags, jsonOmitMissingFields, to: t ?? "piq", path });
    });
}
