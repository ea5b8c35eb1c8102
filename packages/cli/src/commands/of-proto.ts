import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { Option, type Command } from "commander";
import { fileError } from "#ir";
import { toPiqi } from "#export";
import { WELL_KNOWN_FILES, compileProto, protocPath } from "#proto";
import { writeOutput } from "../output.js";
import { addSchemaFlags, warningPrinter, type PiqiFlags } from "../piqi-options.js";

interface Flags extends PiqiFlags {
  readonly o?: string;
  readonly normalize?: boolean;
  readonly convertGroups?: boolean;
}

const EXAMPLES = `
Examples:
  piqits of-proto shop.proto                       writes shop.proto.piqi
  piqits of-proto --normalize -o - shop.proto      prints it, with camel-case for CamelCase
  piqits of-proto google/protobuf/timestamp.proto  converts a well-known type that shop.proto imports`;

/** A file that protoc found on its import path has no folder here yet. */
function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

export function define(command: Command): void {
  command
    .description("Write the .piqi module that reads and writes the same bytes as a .proto file.")
    .argument("<file>", "a .proto file: proto2, proto3 or an edition")
    .option("-o <file>", "where to write; - is stdout (default: NAME.proto.piqi)")
    .option("--normalize", "spell CamelCase names as camel-case")
    .option("--convert-groups", "write groups as records, whose binary form differs")
    .option("--leave-tmp-files", "accepted as in piqi; no temporary file is left to look at")
    .addOption(new Option("--keep-tmp-files").hideHelp())
    .option("--strict", "accepted as in piqi; protoc is always strict");
  addSchemaFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: Flags) => {
      // The well-known types come with protoc, and have to be converted like any other import.
      const shipped = WELL_KNOWN_FILES.includes(file) ? [join(dirname(protocPath()), "..", "include")] : [];
      const onWarning = warningPrinter(flags);
      const [module] = compileProto([file], { includes: [...(flags.I ?? ["."]), ...shipped], onWarning });
      const { normalize, convertGroups } = flags;
      const text = toPiqi(module!, { normalize, convertGroups, onWarning });
      if (flags.o === undefined) makeFolderFor(file);
      await writeOutput(flags.o ?? `${file}.piqi`, text);
    });
}
