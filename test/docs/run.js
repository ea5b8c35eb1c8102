// Runs the modules named on the command line, each in its own folder, and writes what they printed and threw to a file.
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";

const [report, ...modules] = process.argv.slice(2);
const results = {};
let current;

globalThis.printAt = (line) => {
  return (...values) => (current.printed[line] = (current.printed[line] ?? "") + format(...values));
};
process.on("uncaughtException", (error) => (current.error = format(error)));
process.on("exit", () => writeFileSync(report, JSON.stringify(results)));

for (const module of modules) {
  results[module] = current = { printed: {}, error: "it did not end" };
  process.chdir(dirname(module));
  const error = await import(pathToFileURL(module)).then(() => undefined, format);
  if (current.error === "it did not end") current.error = error;
}
// The examples leave their servers running.
process.exit(0);
