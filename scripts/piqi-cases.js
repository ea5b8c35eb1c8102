// Replays the recorded `piqi` commands against ours. Exactly the cases below must fail: their answers are bugs of `piqi`.
// Usage: npm run build:js && node scripts/piqi-cases.js
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, SHARED, recordedCases } from "./piqi/cases.js";

const GARBLED = "piqi prints 18_446_744_073_709_551_615 as two numbers, 18446744073709551615 and 1_615";
const BUGS = new Map([
  [
    "examples: convert -t xml -o - string.piq",
    "piqi writes a bare carriage return, which XML readers turn into a line feed",
  ],
  ["features: pp shop.piq", GARBLED],
  ["features: pp --expand-abbr shop.piq", GARBLED],
  [
    "features: expand --includes-only shop.piqi",
    "piqi drops the .include and what it included, so the module no longer loads",
  ],
]);

const args = [join(SHARED, "tools/piqi-cases"), "--", process.execPath, join(ROOT, "bin/piqits.js")];
const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const failures = new Map([...stdout.matchAll(/^FAIL (.*)\n *(.*)/gm)].map(([, name, problem]) => [name, problem]));
const passed = Number(/^(\d+) passed/m.exec(stdout)?.[1] ?? 0);

const surprises = [...failures].filter(([name]) => !BUGS.has(name)).map(([name, problem]) => `${name}: ${problem}`);
for (const [name, why] of BUGS) {
  if (failures.has(name)) console.log(`known: ${name}: ${why}`);
  else surprises.push(`${name}: did not fail, although ${why}`);
}
if (passed + failures.size !== recordedCases().length) surprises.push("not every case was run");
for (const surprise of surprises) console.log(`FAIL ${surprise}`);
console.log(/^.* byte for byte$/m.exec(stdout)?.[0] ?? "");
console.log(`${passed} passed, ${surprises.length} failed, ${BUGS.size} skipped`);
if (surprises.length > 0) process.exitCode = 1;
