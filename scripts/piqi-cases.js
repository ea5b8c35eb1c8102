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
const EDGE_BUGS = new Map([
  [
    "wide: convert -f pib < int.piq",
    "piqi leaves -4294901760 under the directive (:uint), so its output does not read back",
  ],
]);

/**
 * @param {string} folder A set of cases in the shared folder.
 * @param {ReadonlyMap<string, string>} bugs Why each case that must fail does.
 * @returns {{ passed: number, failed: number }}
 */
function replay(folder, bugs) {
  const command = [process.execPath, join(ROOT, "bin/piqits.js")];
  const args = [join(SHARED, "tools/piqi-cases"), "--cases", join(SHARED, folder), "--", ...command];
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  const failures = new Map([...stdout.matchAll(/^FAIL (.*)\n *(.*)/gm)].map(([, name, problem]) => [name, problem]));
  const passed = Number(/^(\d+) passed/m.exec(stdout)?.[1] ?? 0);
  const { length } = recordedCases(folder);

  const surprises = [...failures].filter(([name]) => !bugs.has(name)).map(([name, problem]) => `${name}: ${problem}`);
  for (const [name, why] of bugs) {
    if (failures.has(name)) console.log(`known: ${name}: ${why}`);
    else surprises.push(`${name}: did not fail, although ${why}`);
  }
  if (passed + failures.size !== length) surprises.push(`not every case of ${folder} was run`);
  for (const surprise of surprises) console.log(`FAIL ${surprise}`);
  console.log(`${folder}: ${passed} of ${length}; ${/^.* byte for byte$/m.exec(stdout)?.[0] ?? ""}`);
  return { passed, failed: surprises.length };
}

const cases = replay("piqi-cases", BUGS);
const edges = replay("piqi-edges", EDGE_BUGS);
const failed = cases.failed + edges.failed;
console.log(`${cases.passed + edges.passed} passed, ${failed} failed, ${BUGS.size + EDGE_BUGS.size} skipped`);
if (failed > 0) process.exitCode = 1;
