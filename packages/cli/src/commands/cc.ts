import { Option, type Command } from "commander";
import { CC_FORMATS, writeSelfSpec } from "#piqi-tools";
import { inputName } from "../input.js";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loadInput, loaderFor, type PiqiFlags } from "../piqi-options.js";

interface Flags extends PiqiFlags {
  readonly o?: string;
  readonly t: (typeof CC_FORMATS)[number];
}

const EXAMPLES = `
Examples:
  piqits cc -o piqi.piqi                     the built-in schema of Piqi
  piqits cc -e lua -t pb -o lua.pb piqi.piqi the same with piqi.lua.piqi, for compile --self-spec`;

export function define(command: Command): void {
  command
    .description("Write a self-spec, which is a schema of Piqi modules, as one module named piqi.")
    .argument("[file]", "a module that is or includes piqi.piqi, or - for stdin (default: the built-in one)")
    .option("-o <file>", "where to write (default: stdout)")
    .addOption(new Option("-t <format>", "output format").choices(CC_FORMATS).default("piqi"));
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (path: string | undefined, flags: Flags) => {
      const loader = loaderFor(flags);
      const given =
        path === undefined ? undefined : { loader, module: await loadInput(loader, path), file: inputName(path) };
      await writeOutput(flags.o ?? "-", await writeSelfSpec(flags.t, given));
    });
}
