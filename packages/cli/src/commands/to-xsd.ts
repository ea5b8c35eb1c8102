import type { Command } from "commander";
import { toXsd } from "#export";
import { addExportOptions, runExport, type ExportFlags } from "../export-command.js";

const EXAMPLES = `
The schema describes the XML that piqits writes: a <value> element, in no namespace.
With --ns it describes the same documents with xmlns="<uri>" added to that element.

Examples:
  piqits to-xsd shop/order.proto --type shop.Order -o order.xsd
  piqits to-xsd shop.piqi --type shop/order --ns urn:example:shop`;

export function define(command: Command): void {
  addExportOptions(command)
    .description("Write an XML Schema for the types of .proto, .piqi or annotated .ts files.")
    .option("--type <name>", "the type of the root element (default: the only type that no other uses)")
    .option("--ns <uri>", "the target namespace")
    .addHelpText("after", EXAMPLES)
    .action((files: string[], flags: ExportFlags & { type?: string; ns?: string }) =>
      runExport(files, flags, (modules) => toXsd(modules, { type: flags.type, namespace: flags.ns })),
    );
}
