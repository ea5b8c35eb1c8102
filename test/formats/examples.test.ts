import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });

/** Does what the example's README says, and gives the lines printed. */
function run(name, schema) {
  const folder = `examples/${name}`;
  node("bin/piqits.js", "gen", "-I", folder, "-o", `${folder}/gen`, `${folder}/${schema}`);
  return node("--import", "tsx", `${folder}/main.ts`).trimEnd().split("\n");
}

test("a format from outside the runtime works with a generated module", () => {
  expect(run("custom-format", "search.proto")).toEqual([
    "text=fish+%26+chips&page_size=20&tag=food&tag=caf%C3%A9&order=NEWEST",
    '{"text":"tea","afterId":"9007199254740993"}',
    "pageSize: not a valid value",
  ]);
});

test("a wrapper hides a field and keeps an invariant", () => {
  expect(run("invariant", "account.proto")).toEqual([
    "balance: -5000",
    "RangeError: Ada would be over the overdraft",
    "ParseError: Eve would be over the overdraft",
    '{"owner":"Ada","overdraft":"5000"}',
    "true",
  ]);
});
