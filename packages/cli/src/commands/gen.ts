import { join, resolve } from "node:path";
import { Option, type Command } from "commander";
import { SourceError } from "#ir";
import { OPTION_SYNTAX, isToggle, readOptions, type GivenOptions } from "#plugin";
import { lowerCamel } from "#runtime/core";
import { CONFIG_FILE, findConfig, findSchemas, generate, leftovers, readConfig, type Config } from "#schemas";
import { isStale, remove, reportLeftover, reportStale, write } from "../generated-files.js";
import { collect, warningPrinter } from "../piqi-options.js";
import { importWarning } from "../project/import-warning.js";
import { BAD_ARGUMENT_COUNT } from "../usage.js";
import { watchFiles, type Dependencies } from "../watch.js";

interface Flags {
  readonly I?: string[];
  readonly o?: string;
  readonly config?: string;
  readonly watch?: boolean;
  readonly check?: boolean;
  readonly clean?: boolean;
  readonly warnings: boolean;
}

const EXAMPLES = `
Examples:
  piqits gen                             as ${CONFIG_FILE} says
  piqits gen --clean -o src/gen proto    every schema in a folder
  piqits gen -I proto -o src/gen "proto/shop/**/*.proto"
  piqits gen --watch -o src/gen order.piqi
  piqits gen --check --target js+dts -o lib types.ts`;

const NO_CONFIG: Config = { base: ".", inputs: [], includes: [], out: ".", options: {} };

const flagOf = (option: string): string => `--${option.replaceAll("_", "-")}`;

export function define(command: Command): void {
  const pairs: [string, string][] = [];
  command
    .description("Write NAME_piqi.ts for each schema: a type and a module for each of its types.")
    .argument(
      "[inputs...]",
      `.proto, .piqi or annotated .ts files, folders and globs (default: as ${CONFIG_FILE} says)`,
    )
    .option("-I <dir>", "look for imports here; output paths start from it (repeatable)", collect)
    .option("-o <dir>", "the output folder (default: the current one)")
    .option("--config <file>", "read this configuration, even if there are inputs")
    .addOption(new Option("--watch", "generate again whenever a schema changes").conflicts("check"))
    .option("--check", "write nothing, and fail if the output is missing or stale")
    .option("--clean", "remove generated files whose schema is gone")
    .option("--no-warnings", "print no warnings")
    .addHelpText("after", EXAMPLES);
  for (const [name, { takes, summary }] of OPTION_SYNTAX) {
    const flag = flagOf(name);
    // A toggle that is off by default is a flag with no value.
    const bare = isToggle(name) && name !== "keep_empty_files";
    command.option(bare ? flag : `${flag} <value>`, bare ? summary : `${summary}: ${takes}`);
    command.on(`option:${flag.slice(2)}`, (value: string | undefined) => pairs.push([flag, value ?? "true"]));
  }

  command.action(async (inputs: string[], flags: Flags) => {
    const options = optionsIn(pairs);
    const configFile = flags.config ?? (inputs.length === 0 ? findConfig() : undefined);
    if (inputs.length === 0 && configFile === undefined) {
      const wayOut = "name a schema, a folder or a glob, or run piqits init";
      command.error(`error: missing inputs, and no ${CONFIG_FILE}; ${wayOut}`, { exitCode: BAD_ARGUMENT_COUNT });
    }

    async function runOnce(dependencies?: Dependencies): Promise<void> {
      if (configFile !== undefined) dependencies?.onFile(configFile);
      const config = configFile === undefined ? NO_CONFIG : await readConfig(configFile);
      if (inputs.length + config.inputs.length === 0) {
        const reason = '"inputs" is missing; list the schemas\' files, folders or globs, such as "inputs": ["proto"]';
        throw new SourceError(reason, { file: configFile });
      }
      const overridden: Config = {
        ...config,
        ...(inputs.length > 0 && { base: ".", inputs }),
        includes: flags.I ?? config.includes,
        out: flags.o ?? config.out,
        options: { ...config.options, ...options },
      };
      await run(overridden, flags, dependencies);
    }
    await (flags.watch ? watchFiles(runOnce) : runOnce());
  });
}

/** The options that these flags set, without the defaults of the others. */
function optionsIn(pairs: readonly [flag: string, value: string][]): GivenOptions {
  const given = new Set(pairs.map(([flag]) => lowerCamel(flag.slice(2).replaceAll("-", "_"))));
  return Object.fromEntries(Object.entries(readOptions(pairs, flagOf)).filter(([key]) => given.has(key)));
}

async function run(config: Config, flags: Flags, dependencies?: Dependencies): Promise<void> {
  const { base, inputs, includes, out, options } = config;
  const { onFile, onFolder, onRoot } = dependencies ?? {};
  for (const input of inputs) for (const folder of [base, ...includes]) onFile?.(resolve(folder, input));
  const found = await findSchemas(inputs, { base, includes, onFolder });
  for (const file of found.files) onFile?.(file);
  for (const root of found.includes.length > 0 ? found.includes : ["."]) onRoot?.(root);

  const onWarning = warningPrinter(flags);
  const generated = await generate(found.files, { ...options, includes: found.includes, out, onWarning, onFile });
  const gone = flags.clean ? await leftovers(found, generated, { out, base }) : [];
  // Removing comes first: where file names ignore case, a renamed schema's old output and its new one are one file.
  for (const path of gone) {
    if (flags.check) reportLeftover(path);
    else remove(path, out);
  }
  const stale = generated.map((file) => ({ ...file, path: join(out, file.path) })).filter(isStale);
  for (const file of stale) await (flags.check ? reportStale(file) : write(file));

  const warning = flags.warnings ? await importWarning(generated, options, out) : undefined;
  if (warning !== undefined) onWarning(new SourceError(warning));
  if (flags.watch) process.stderr.write(`${stale.length} of ${generated.length} files changed; watching\n`);
}
