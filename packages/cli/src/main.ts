import { createRequire } from "node:module";
import { VERSION } from "#ir";
import type * as Run from "./run.js";

const args = process.argv.slice(2);

if (args.length === 1 && (args[0] === "--version" || args[0] === "version")) {
  process.stdout.write(`${VERSION}\n`);
} else {
  // scripts/build.js bundles run.ts, with all that it may load, into this one file.
  const { run } = createRequire(import.meta.url)("./run.cjs") as typeof Run;
  await run(args);
}
