import { Command } from "commander";
import { COMMANDS } from "../../packages/cli/src/commands.js";
import { OPTION_SYNTAX, readOptions } from "../../plugin/options.js";

/** Each subcommand, with its flags defined. */
export const commands = await Promise.all(
  Object.entries(COMMANDS).map(async ([name, { load }]) => {
    const command = new Command(name);
    (await load()).define(command);
    return command;
  }),
);

const defaults = Object.values(readOptions([]));

export const pluginOptions = [...OPTION_SYNTAX].map(([name, { takes }], i) => ({ name, takes, fallback: defaults[i] }));
