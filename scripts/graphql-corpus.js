// Exports real APIs of google-proto-files with `piqits to-graphql`, and has the graphql package validate the result.
// Usage: npm run build:js && node scripts/graphql-corpus.js [FOLDER...]    (default: google/pubsub/v1)
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSchema, validateSchema } from "graphql";
import { googleRoot } from "./corpus/files.js";

const PIQITS = fileURLToPath(new URL("../bin/piqits.js", import.meta.url));
const root = googleRoot();

for (const folder of process.argv.length > 2 ? process.argv.slice(2) : ["google/pubsub/v1"]) {
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".proto"))
    .map((name) => join(root, folder, name));
  for (const flags of [[], ["--no-prefix"]]) {
    const args = [PIQITS, "to-graphql", ...flags, "-I", root, ...files];
    const schema = buildSchema(execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1 << 28 }));
    const errors = validateSchema(schema);
    const types = Object.keys(schema.getTypeMap()).filter((name) => !name.startsWith("__"));
    console.log(`${[folder, ...flags].join(" ")}: ${types.length} types, ${errors.length} errors`);
    for (const { message } of errors) console.log(`  ${message}`);
    if (errors.length > 0) process.exitCode = 1;
  }
}
