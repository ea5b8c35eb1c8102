// The commands that were recorded from `piqi`. They lie outside the project, and are read where they lie.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");
export const SHARED = resolve(ROOT, "../shared");
export const INPUTS = join(SHARED, "piqi-cases/inputs");

/** @param {string} [folder] */
export function recordedCases(folder = "piqi-cases") {
  const lines = readFileSync(join(SHARED, folder, "cases.jsonl"), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}
