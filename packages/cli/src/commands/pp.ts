import { Option, type Command } from "commander";
import { reformatPiq } from "#runtime/formats/piq";
import { addSchemaFlags } from "../piqi-options.js";
import { reformatFile, type ReformatFlags } from "../reformat.js";
import { BAD_ARGUMENT_COUNT } from "../usage.js";

interface Flags extends ReformatFlags {
  readonly o?: string;
  readonly normalizeWords?: boolean;
  readonly expandAbbr?: boolean;
  readonly piqRelaxedParsing?: string;
}

const EXAMPLES = `
Examples:
  piqits pp order.piq                  print it, laid out
  piqits pp --expand-abbr a.piq b.piq  write a.piq to b.piq without abbreviations
  piqits pp -w shop.piqi order.piq     rewrite both files
  piqits pp --check shop.piqi          fail if it would change`;

export function define(command: Command): void {
  command
    .description("Lay out a .piq or .piqi file, and keep its comments. Types are not checked.")
    .argument("[files...]", "the input and the output (default: stdin and stdout); with -w or --check, all are inputs")
    .option("-o <file>", "the output; - is stdout")
    .addOption(new Option("-w, --write", "rewrite the files in place").conflicts("o"))
    .addOption(new Option("--check", "write nothing, and fail if a file would change").conflicts(["o", "write"]))
    .option("--normalize-words", "turn CamelCase words and names into camel-case")
    .option("--expand-abbr", "expand .name* [ ... ] and drop needless parentheses")
    .addOption(
      new Option("--piq-relaxed-parsing <true|false>", "accept integers of over 64 bits, as words").choices([
        "true",
        "false",
      ]),
    )
    // `piqi` takes these too, though its manual does not name them.
    .addOption(new Option("--expand-splices").implies({ expandAbbr: true }).hideHelp())
    .addOption(new Option("--expand-names").hideHelp())
    .addOption(new Option("--parse-literals").hideHelp())
    .addOption(new Option("-f <format>").choices(["piq", "piqi"]).hideHelp())
    .addOption(new Option("-t <format>").choices(["piq", "piqi"]).hideHelp());
  addSchemaFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: Flags) => {
      const inPlace = flags.write === true || flags.check === true;
      if (!inPlace && files.length > 2) {
        command.error("error: too many files: give one input and one output, or use -w or --check", {
          exitCode: BAD_ARGUMENT_COUNT,
        });
      }
      const output = flags.o ?? (inPlace ? undefined : files[1]) ?? "-";
      const options = {
        relaxed: flags.piqRelaxedParsing === "true",
        expand: flags.expandAbbr,
        normalize: flags.normalizeWords,
        bareNames: flags.expandAbbr === true && !inPlace && output === "-",
      };
      for (const path of inPlace && files.length > 0 ? files : [files[0] ?? "-"]) {
        await reformatFile(path, (text) => reformatPiq(text, options), flags, output);
      }
    });
}
