import { VERSION } from "#ir";
import { readRequest, writeResponse, type PluginRequest, type PluginResponse } from "#proto";
import { generateFiles } from "./generate.js";
import { parseParameter } from "./options.js";

const USAGE = `protoc-gen-piqits is a plugin, and reads a CodeGeneratorRequest from its standard input.
Run it with \`protoc --piqits_out=DIR FILE.proto\` or \`buf generate\`, or use \`piqits gen\`.
`;

async function respond({ modules, parameter }: PluginRequest): Promise<PluginResponse> {
  try {
    return { files: await generateFiles(modules, parseParameter(parameter)) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

async function serve(): Promise<void> {
  try {
    const warn = ({ message }: Error): boolean => process.stderr.write(`Warning: ${message}\n`);
    const request = readRequest(Buffer.concat(await process.stdin.toArray()), warn);
    process.stdout.write(writeResponse(await respond(request)));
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
