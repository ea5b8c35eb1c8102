import { Option, type Command } from "commander";
import {
  COMPILE_INPUTS,
  COMPILE_OUTPUTS,
  compile,
  defaultSelfSpec,
  loadCompiled,
  makeRule,
  readSelfSpec,
} from "#piqi-tools";
import { inputName, readBytes } from "../input.js";
import { writeOutput } from "../output.js";
import { addPiqiOptions, loaderFor, warningPrinter, type PiqiFlags } from "../piqi-options.js";

interface Flags extends PiqiFlags {
  readonly o?: string;
  readonly f: (typeof COMPILE_INPUTS)[number];
  readonly t: (typeof COMPILE_OUTPUTS)[number];
  readonly selfSpec?: string;
  readonly M?: boolean;
}

const EXAMPLES = `
Examples:
  piqits compile -t json order.piqi                            order.piqi and its imports, as JSON
  piqits compile --self-spec lua.pb -e lua -t pb order.piqi    with the properties that lua.pb defines
  piqits compile -M order.piqi                                 a rule for make`;

export function define(command: Command): void {
  command
    .description("Write a .piqi module and all that it imports, whole and with every code, for a code generator.")
    .argument("<file>", "a module, or - for stdin")
    .option("-o <file>", "where to write (default: stdout)")
    .addOption(new Option("-f <format>", "input format").choices(COMPILE_INPUTS).default("piqi"))
    .addOption(new Option("-t <format>", "output format").choices(COMPILE_OUTPUTS).default("piq"))
    .option("--self-spec <file>", "the schema of the output, as `cc -t pb` writes it; - is stdin")
    .option("-M", "write only a rule for make, with the files that the module needs");
  addPiqiOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, flags: Flags) => {
      const { selfSpec: specPath, strict } = flags;
      if (specPath === "-" && path === "-") throw new Error("the module and --self-spec cannot both come from stdin");
      const selfSpec =
        specPath === undefined ? defaultSelfSpec() : readSelfSpec(await readBytes(specPath), inputName(specPath));
      // A self-spec may know properties that the language does not, so it alone judges them.
      const loader = loaderFor({ ...flags, strict: strict === true && !selfSpec.isCustom });
      const options = { loader, selfSpec, strict, onWarning: warningPrinter(flags) };
      const file = inputName(path);
      const module = loadCompiled(flags.f, await readBytes(path), file, options);
      const output = flags.M ? makeRule(module, file, loader) : await compile(module, flags.t, options);
      await writeOutput(flags.o ?? "-", output);
    });
}
