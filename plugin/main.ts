import { toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { VERSION } from "#ir";
import { printable } from "#runtime/core";
import { respond } from "./plugin.js";

const USAGE = `protoc-gen-piqits is a plugin, and reads a CodeGeneratorRequest from its standard input.
Run it with \`protoc --piqits_out=DIR FILE.proto\` or \`buf generate\`, or use \`piqits gen\`.
`;

// Not protoplugin's `runNodeJs`, which cannot wait for Prettier, and hides the bytes that show a wrong encoding.
async function serve(): Promise<void> {
  try {
    const warn = ({ message }: Error): boolean => process.stderr.write(`Warning: ${printable(message)}\n`);
    const request = Buffer.concat(await process.stdin.toArray());
    process.stdout.write(toBinary(CodeGeneratorResponseSchema, await respond(request, warn)));
  } catch (error) {
    process.stderr.write(`protoc-gen-piqits: cannot read the request: ${(error as Error).message}\n`);
    process.exitCode = 1;
  }
}

const [argument] = process.argv.slice(2);
if (argument === "--version") process.stdout.write(`protoc-gen-piqits ${VERSION}\n`);
else if (argument === "--help") process.stdout.write(USAGE);
else if (argument !== undefined || process.stdin.isTTY) {
  process.stderr.write(USAGE);
  process.exitCode = 1;
} else void serve();
