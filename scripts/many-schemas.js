// Generates a folder of more schemas than a command line can name, with a colon in its path, and cleans up after half.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COUNT = 6000;
// With this, the paths take more than the 2 MiB that Linux usually allows.
const PADDING = "x".repeat(200);

const cwd = mkdtempSync(join(tmpdir(), "piqits-many-"));
const command = fileURLToPath(new URL("../bin/piqits.js", import.meta.url));
const piqits = (...args) => execFileSync(process.execPath, [command, ...args], { cwd, stdio: "pipe", maxBuffer: 1e8 });
const generated = () => readdirSync(join(cwd, "gen"), { recursive: true }).filter((name) => name.endsWith(".ts"));

try {
  const root = join(cwd, "api:v1");
  for (const half of ["even", "odd"]) mkdirSync(join(root, half, PADDING), { recursive: true });
  writeFileSync(join(root, "base.proto"), 'syntax = "proto3"; message Base {}');
  for (let i = 1; i < COUNT; i++) {
    const schema = `syntax = "proto3"; import "base.proto"; message M${i} { Base base = 1; }`;
    writeFileSync(join(root, i % 2 ? "odd" : "even", PADDING, `${PADDING}${i}.proto`), schema);
  }
  writeFileSync(join(cwd, "tsconfig.json"), "{}");
  piqits("init");
  piqits("gen");
  assert.equal(generated().length, COUNT);
  rmSync(join(root, "odd"), { recursive: true });
  piqits("gen", "--clean");
  assert.equal(generated().length, COUNT / 2);
  console.log(`${COUNT} schemas were generated, and half of them cleaned up`);
} finally {
  rmSync(cwd, { recursive: true });
}
