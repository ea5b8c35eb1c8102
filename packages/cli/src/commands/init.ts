import { lstatSync } from "node:fs";
import type { Command } from "commander";
import { SourceError } from "#ir";
import { CONFIG_FILE } from "#schemas";
import { writeOutput } from "../output.js";
import type { Choice } from "../project/choice.js";
import { propose } from "../project/proposal.js";
import { printable } from "#runtime/core";

const EXAMPLES = `
Examples:
  piqits init && piqits gen`;

export function define(command: Command): void {
  command
    .description(`Look at the project in the current folder, write a ${CONFIG_FILE} that fits it, and say why.`)
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      if (lstatSync(CONFIG_FILE, { throwIfNoEntry: false }) !== undefined) {
        throw new SourceError("exists already, and is left as it is; remove it to start again", { file: CONFIG_FILE });
      }
      const { choices, notes } = await propose();
      await writeOutput(CONFIG_FILE, `{\n${choices.map(member).join(",\n")}\n}\n`);
      const explained = choices.map((choice) => `${member(choice)}\n      ${choice.reason}`).join("\n");
      const paragraphs = [`Wrote ${CONFIG_FILE}:`, explained, ...notes, "Next, run: piqits gen"];
      process.stdout.write(`${printable(paragraphs.join("\n\n"))}\n`);
    });
}

/** One line, as Prettier lays out a short list. */
function member({ key, value }: Choice): string {
  const json = Array.isArray(value)
    ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]`
    : JSON.stringify(value);
  return `  "${key}": ${json}`;
}
