import type { Command } from "commander";
import { parse, type FileNode } from "#proto-syntax";
import { inputName, readText } from "../input.js";
import { writeOutput } from "../output.js";
import { inFile } from "../report.js";

const EXAMPLES = `
Examples:
  piqits ast shop/order.proto
  piqits ast --resolve shop/order.proto | jq '.. | .resolved?.fullName // empty'`;

export function define(command: Command): void {
  command
    .description("Print the syntax tree of a .proto file as JSON. Imports are not read.")
    .argument("<file>", "a .proto file, or - for the standard input")
    .option("--resolve", "add the full name to each use of a type that the file declares")
    .option("-o, --output <file>", "where to write", "-")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, { resolve, output }: { resolve?: boolean; output: string }) => {
      const source = await readText(file);
      let tree: FileNode;
      try {
        tree = parse(source, { resolve });
      } catch (error) {
        throw inFile(inputName(file), error);
      }
      await writeOutput(output, `${JSON.stringify(tree, null, 2)}\n`);
    });
}
