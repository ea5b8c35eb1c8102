import { join } from "node:path";
import { expect, test } from "vitest";
import { deriveModules } from "../src/index.js";
import { folderWith } from "./cases.js";

const CASES = [
  ["a: string[] | null", "an empty array is written as no value, so it reads back as null"],
  ["b?: readonly number[]", "an empty array is written as no value, so it reads back as undefined"],
  ["c: Map<string, number> | undefined", "an empty map is written as no value, so it reads back as undefined"],
  ["d: Record<string, number> | null", "an empty map is written as no value, so it reads back as null"],
  ["e: (string[] | null)[]", "an empty array is written as no value, so it reads back as null"],
  ["f: string[]"],
  ["g: string[][]"],
  ["h?: Uint8Array"],
  ['i?: Record<"x" | "y", number>'],
  ["j: { /** @key 1 */ items: string[] } | null"],
];

test("each type that cannot keep empty apart from unset is warned of, and no other", () => {
  const lines = CASES.map(([property], index) => `/** @key ${index + 1} */ ${property};`);
  const folder = folderWith({ "a.ts": `/** @piqi */ export interface A {\n${lines.join("\n")}\n}` });
  const warnings = [];
  deriveModules([join(folder, "a.ts")], { onWarning: ({ line, reason }) => warnings.push([line, reason]) });
  expect(warnings.sort()).toEqual(CASES.flatMap(([, reason], index) => (reason ? [[index + 2, reason]] : [])));
});
