import { InvalidArgumentError, type Command } from "commander";
import { loadGraphql } from "#export";
import { addExportOptions, runExport, type ExportFlags } from "../export-command.js";

const EXAMPLES = `
Examples:
  piqits to-graphql shop/order.proto -o shop.graphql
  piqits to-graphql -I protos protos/shop/v1/*.proto --package-alias shop.v1=Shop
  piqits to-graphql shop.piqi --no-prefix`;

type Aliases = ReadonlyMap<string, string>;

function addAliases(text: string, earlier?: Aliases): Aliases {
  const aliases = new Map(earlier);
  for (const pair of text.split(",")) {
    const [, name, alias] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (name === undefined) throw new InvalidArgumentError("Expected a package and its prefix, as in shop.v1=Shop.");
    aliases.set(name, alias!);
  }
  return aliases;
}

export function define(command: Command): void {
  addExportOptions(command)
    .description("Write a GraphQL schema for the types and services of .proto, .piqi or annotated .ts files.")
    .option("--no-prefix", "leave the package out of type names, except where two would collide")
    .option("--package-alias <package=prefix>", "begin the package's type names with this (repeatable)", addAliases)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: ExportFlags & { prefix: boolean; packageAlias?: Aliases }) => {
      const { toGraphql } = await loadGraphql();
      const options = { prefix: flags.prefix, packageAliases: flags.packageAlias };
      await runExport(files, flags, (modules) => toGraphql(modules, options));
    });
}
