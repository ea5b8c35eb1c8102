// Holds `convert --raw` to `protoc --decode_raw`, byte for byte, on the payloads of the shared workloads.
// Usage: npm run build:js && npx tsx scripts/decode-raw.ts
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { protocPath } from "../packages/proto/src/protoc.js";

const ROOT = resolve(import.meta.dirname, "..");
const WORKLOADS = resolve(ROOT, "../shared/workloads");

/** Where the two texts first differ, or `undefined` if they do not. */
function difference(ours: Buffer, theirs: Buffer): string | undefined {
  if (ours.equals(theirs)) return undefined;
  const found = ours.toString().split("\n");
  const wanted = theirs.toString().split("\n");
  let index = 0;
  while (index < wanted.length && found[index] === wanted[index]) index++;
  const shown = (line: string | undefined): string =>
    line === undefined ? "nothing" : JSON.stringify(line.slice(0, 200));
  return `line ${index + 1} is ${shown(found[index])}, and protoc has ${shown(wanted[index])}`;
}

const names = readdirSync(WORKLOADS).filter((name) => existsSync(join(WORKLOADS, name, "payload.bin")));
let failed = 0;
for (const name of names) {
  const payload = join(WORKLOADS, name, "payload.bin");
  const theirs = execFileSync(protocPath(), ["--decode_raw"], { input: readFileSync(payload), maxBuffer: Infinity });
  const ours = execFileSync(process.execPath, [join(ROOT, "bin/piqits.js"), "convert", "--raw", payload], {
    maxBuffer: Infinity,
  });
  const fault = difference(ours, theirs);
  if (fault !== undefined) failed++;
  console.log(fault === undefined ? `${name}: the same ${ours.length} bytes` : `FAIL ${name}: ${fault}`);
}
console.log(`${names.length - failed} passed, ${failed} failed`);
if (failed > 0 || names.length === 0) process.exitCode = 1;
