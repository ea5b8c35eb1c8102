import { spawnSync } from "node:child_process";
import type { Command } from "commander";
import { SourceError } from "#ir";
import { protocPath } from "#proto";
import { printable } from "#runtime/core";

const EXAMPLES = `
Examples:
  piqits protoc -I proto --piqits_out=gen proto/order.proto`;

export function define(command: Command): void {
  command
    .description("Run the protoc that comes with piqits. pnpm and Yarn do not put it on the PATH.")
    .argument("[args...]", "protoc's own flags and files")
    .allowUnknownOption()
    .addHelpText("after", EXAMPLES)
    .action((args: string[]) => {
      const protoc = protocPath();
      const { error, signal, status, stderr } = spawnSync(protoc, args, {
        stdio: ["inherit", "inherit", "pipe"],
        encoding: "utf8",
        maxBuffer: Infinity,
      });
      if (error) throw new SourceError(`cannot start protoc (${protoc}): ${error.message}`);
      // protoc quotes file names and imports as they are. On Windows its lines end in CRLF.
      process.stderr.write(printable(stderr.replaceAll("\r\n", "\n")));
      if (status === null) throw new SourceError(`protoc was stopped by ${signal}`);
      process.exitCode = status;
    });
}
