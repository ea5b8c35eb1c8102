import type { Command } from "commander";
import { reformatJsonStream } from "#runtime/formats/json";
import { inputName, readChunks } from "../input.js";
import { withOutput } from "../output.js";
import { addSchemaFlags } from "../piqi-options.js";
import { inFile } from "../report.js";

const EXAMPLES = `
Examples:
  piqits json-pp data.json              print it, with short values on one line
  piqits json-pp --indent data.json     print it, with each member on its own line
  piqits json-pp data.json data.json    lay the file out in place
  cat events.jsonl | piqits json-pp     any number of values, one after another`;

export function define(command: Command): void {
  command
    .description("Lay out JSON for reading. No schema is needed, and numbers and strings keep their spelling.")
    .argument("[input]", "a file of JSON values, or - for stdin", "-")
    .argument("[output]", "the file to write, or - for stdout")
    .option("-o <file>", "another way to name the output")
    .option("--indent", "put each member and element on a line of its own");
  addSchemaFlags(command)
    .addHelpText("after", EXAMPLES)
    .action((input: string, output: string | undefined, flags: { o?: string; indent?: boolean }) =>
      withOutput(flags.o ?? output ?? "-", async (write) => {
        try {
          for await (const text of reformatJsonStream(readChunks(input), flags.indent ? "indent" : "fit"))
            await write(text);
        } catch (error) {
          throw inFile(inputName(input), error);
        }
      }),
    );
}
