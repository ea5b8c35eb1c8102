import { VERSION } from "../../ir/src/version.js";

const args = process.argv.slice(2);

if (args.length === 1 && (args[0] === "--version" || args[0] === "version")) {
  process.stdout.write(`${VERSION}\n`);
} else {
  const { run } = await import("./run.js");
  await run(args);
}
