// Generates three of Google's APIs with their imports, and holds the result to the strict type check.
// With `size` as its argument it does so for optimize=size.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { typecheck } from "../test/support/typecheck.js";
import { googleRoot } from "./corpus/files.js";

const APIS = ["google/cloud/aiplatform/v1", "google/pubsub/v1", "google/spanner/v1"];

const [optimize = "speed"] = process.argv.slice(2);
const root = googleRoot();
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const schemas = APIS.flatMap((api) => filesIn(join(root, api), ".proto"));

const out = mkdtempSync(join(tmpdir(), "piqits-google-"));
try {
  const piqits = fileURLToPath(new URL("../bin/piqits.js", import.meta.url));
  const flags = ["-I", root, "-o", out, "--include-imports", "--optimize", optimize];
  execFileSync(process.execPath, [piqits, "gen", ...flags, ...schemas], { stdio: "inherit" });
  console.log(`${schemas.length} schemas and their imports gave ${filesIn(out, ".ts").length} files`);

  writeFileSync(join(out, "package.json"), '{ "type": "module" }');
  const complaints = typecheck([out]);
  console.log(complaints || "they pass the strict type check");
  if (complaints) process.exitCode = 1;
} finally {
  rmSync(out, { recursive: true });
}
