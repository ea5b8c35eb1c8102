import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readConfig } from "../../packages/schemas/src/index.js";
import { readOptions } from "../../plugin/options.js";
import { PIQITS, SUCCESS, project } from "../generator/project.js";
import { ROOT } from "../support/protoc.js";
import { POINT, SHOP_OUTPUT, piqits, shop } from "./command.js";

const FILE = "piqits.config.json";
const configured = (config, files = { "in/a.piqi": POINT }) => project({ [FILE]: JSON.stringify(config), ...files });

test("paths start from the file's folder, wherever gen is run", async () => {
  const config = JSON.stringify({ inputs: ["proto/**/*.proto"], includes: ["proto"], out: "gen" });
  const user = project({ [`[app]/${FILE}`]: `\uFEFF${config}\r\n`, ...shop("[app]/proto") });
  expect(await piqits(user.path("[app]/proto/shop"), "gen")).toMatchObject(SUCCESS);
  expect(Object.keys(user.tree("[app]/gen"))).toEqual(SHOP_OUTPUT);
  expect(await piqits(user.root, "gen", "--check", "--config", `[app]/${FILE}`)).toMatchObject(SUCCESS);
});

test("a flag overrides its own key, even with the default value, and no other", async () => {
  const user = configured({ inputs: ["in"], out: "gen", int64: "string", tsNocheck: true });
  expect(await piqits(user.root, "gen", "--int64", "bigint", "-o", "other")).toMatchObject(SUCCESS);
  expect(user.read("other/a_piqi.ts")).toMatch(/@ts-nocheck[^]*readonly x: bigint/);
  expect(existsSync(user.path("gen"))).toBe(false);
});

test("a command line with inputs does not read the file", async () => {
  const user = project({ [FILE]: "{", "in/a.piqi": POINT });
  expect(await piqits(user.root, "gen", "in/a.piqi")).toMatchObject(SUCCESS);
  expect(user.read("in/a_piqi.ts")).toContain("readonly x: bigint");
});

test("with no input and no file, gen exits with 3 and names init", () =>
  expect(project().piqits("gen")).toMatchObject({ status: 3, stderr: expect.stringContaining("piqits init") }));

test.each([
  ['{\n  "importExtention": "js"}', ':2:3: unknown key "importExtention" (did you mean "importExtension"?)'],
  ['{"js_import_style": "module"}', ':1:2: unknown key "js_import_style" (did you mean "jsImportStyle"?)'],
  ['{"outDir": "gen"}', ':1:2: unknown key "outDir" (did you mean "out"?)'],
  ['{"__proto__": {}}', ':1:2: unknown key "__proto__"; the keys are $schema, inputs, includes, out, target'],
  ['{"inputs": "proto"}', ':1:2: "inputs" takes a list of files, folders and globs, such as ["proto"], not "proto"'],
  ['{"int64": "long"}', ':1:2: "int64" takes "bigint", "string" or "number", not "long"'],
  ['{"tsNocheck": "true"}', ':1:2: "tsNocheck" takes true or false, not "true"'],
  ['{"rewriteImports": [{"pattern": "a", "target": "b"}],\n"target": 1}', ':2:1: "target" takes a list'],
  ['{"out": "a", "out": "b"}', ':1:2: the key "out" occurs twice'],
  ['{\n  "out": "a",\n}', ":2:13: not valid JSON: JSON does not allow a trailing comma"],
  ['{\n  // why\n  "out": "a"}', ":2:3: not valid JSON: "],
  ["", ":1:1: not valid JSON: "],
  ["[]", ": expected an object"],
  ["{}", ': "inputs" is missing'],
])("the mistake in %j is named", async (text, message) => {
  const { status, stderr } = await piqits(project({ [FILE]: text }).root, "gen");
  expect([status, stderr.slice(0, FILE.length + message.length)]).toEqual([1, FILE + message]);
});

describe("the JSON Schema in the package", () => {
  const schema = JSON.parse(readFileSync(join(ROOT, "dist/config.schema.json"), "utf8"));
  const validate = new Ajv({ strict: true }).compile(schema);

  test("takes every option's default, and the example in the docs", () => {
    const example = /```json\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/options.md"), "utf8"))[1];
    expect([validate(readOptions([])), validate(JSON.parse(example))]).toEqual([true, true]);
  });

  test("accepts just what gen accepts", async () => {
    const user = project();
    const rewrites = [{ pattern: "a", target: "b" }, { pattern: "a:", target: "b" }, { pattern: "a" }, { a: 1 }];
    const values = [null, 1, true, "", "js", "js+dts", {}, [], [""], ["js"], [1], ...rewrites.map((it) => [it])];
    for (const key of [...Object.keys(schema.properties), "other"]) {
      for (const value of values) {
        user.write({ [FILE]: JSON.stringify({ [key]: value }) });
        const accepted = await readConfig(user.path(FILE)).then(Boolean, () => false);
        expect(accepted, user.read(FILE)).toBe(validate({ [key]: value }));
      }
    }
  });
});

test("--watch sees new schemas, removed ones, and a changed or broken configuration", async () => {
  const config = { inputs: ["in", "more/**/*.piqi"], out: "gen" };
  const user = configured(config, { "in/a.piqi": POINT, "more/m.piqi": POINT });
  const child = spawn(process.execPath, [PIQITS, "gen", "--watch", "--clean"], { cwd: user.root });
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  async function logs(pattern) {
    await vi.waitFor(() => expect(log).toMatch(pattern), { timeout: 60_000, interval: 10 });
    log = "";
  }

  await logs("2 of 2 files changed");
  user.write({ "in/new/deep/b.piqi": POINT });
  await logs("1 of 3 files changed");
  user.write({ "more/new/c.piqi": POINT });
  await logs("1 of 4 files changed");
  user.write({ [FILE]: '{ "input": [] }' });
  await logs('unknown key "input"');
  user.write({ [FILE]: JSON.stringify({ ...config, int64: "string" }) });
  await logs("4 of 4 files changed");
  rmSync(user.path("in/new"), { recursive: true });
  await logs("b_piqi.ts: removed");
  expect(Object.keys(user.tree("gen"))).toEqual(["a_piqi.ts", "more/m_piqi.ts", "more/new/c_piqi.ts"]);
});
