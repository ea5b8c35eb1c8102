import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../index.js";
import { VERSION } from "../../packages/ir/src/version.js";
import { respond } from "../../plugin/plugin.js";
import { PROTO_FIXTURES, ROOT } from "../support/protoc.js";
import { PIQITS, SUCCESS, project } from "./project.js";

const record = (field) => `.record [ .name point .field [ .name ${field} .type int ] ]`;

test("--check writes nothing, and names each file that is missing or stale", () => {
  const user = project({ "a.piqi": record("x"), "b.piqi": record("x"), "c.piqi": record("x") });
  const gen = (...flags) => user.piqits("gen", "-o", "gen", ...flags, "a.piqi", "b.piqi", "c.piqi");
  expect(gen()).toMatchObject(SUCCESS);
  // Git may check a file out with CRLF.
  user.write({ "gen/c_piqi.ts": user.read("gen/c_piqi.ts").replaceAll("\n", "\r\n") });
  expect(gen("--check")).toMatchObject(SUCCESS);

  user.write({ "a.piqi": record("y") });
  rmSync(user.path("gen/b_piqi.ts"));
  const before = user.tree("gen");
  const { status, stderr } = gen("--check");
  expect([status, stderr.match(/^[^;\n]+/gm)]).toEqual([1, ["gen/a_piqi.ts: stale", "gen/b_piqi.ts: missing"]]);
  expect(user.tree("gen")).toEqual(before);

  utimesSync(user.path("gen/c_piqi.ts"), 1, 1);
  expect(gen()).toMatchObject(SUCCESS);
  expect(user.read("gen/a_piqi.ts")).toContain("readonly y: number");
  expect(statSync(user.path("gen/c_piqi.ts")).mtimeMs, "a file that is up to date is left alone").toBe(1000);
});

test("--watch follows imports, outlives errors, and notices files and folders that come and go", async () => {
  const money = (field) => `syntax = "proto3"; message Money { int32 ${field} = 1; }`;
  const user = project({
    "proto/shop/order.proto": `syntax = "proto3"; import "lib/v1/money.proto"; import "google/protobuf/any.proto";
      message Order { Money price = 1; google.protobuf.Any note = 2; }`,
  });
  const args = ["gen", "--watch", "--include-imports", "-I", "proto", "-o", "gen", "shop/order.proto"];
  const child = spawn(process.execPath, [PIQITS, ...args], { cwd: user.root });
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
  async function logs(pattern) {
    await eventually(() => expect(log).toMatch(pattern));
    log = "";
  }
  async function generates(field) {
    await logs(/[12] of 2 files changed/);
    expect(user.read("gen/lib/v1/money_piqi.ts")).toContain(`readonly ${field}: number`);
  }

  await logs(/lib\/v1\/money\.proto.* not found/);
  user.write({ "proto/lib/v1/money.proto": money("cents") });
  await generates("cents");

  user.write({ "proto/lib/v1/money.proto": "message {" });
  await logs(/money\.proto:1:9: /);
  // As an editor saves.
  user.write({ draft: money("pence") });
  renameSync(user.path("draft"), user.path("proto/lib/v1/money.proto"));
  await generates("pence");

  // As a change of branch does.
  rmSync(user.path("proto/lib"), { recursive: true });
  await logs(/not found/);
  user.write({ "proto/lib/v1/money.proto": money("yen") });
  await generates("yen");

  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

test("a fault in one schema leaves all the output as it was", () => {
  const user = project({ "good.piqi": record("x"), "bad.piqi": ".alias [ .name a .type nothing ]" });
  const { status, stderr } = user.piqits("gen", "-o", "gen", "good.piqi", "bad.piqi");
  expect([status, existsSync(user.path("gen"))]).toEqual([1, false]);
  expect(stderr).toMatch(/^bad\.piqi:1:\d+: .*nothing.*\n$/);
});

test("the output depends neither on the order of the files nor on which are generated together", async () => {
  const files = ["names", "other/a", "other/b"].map((name) => join(PROTO_FIXTURES, `core/${name}.proto`));
  const run = (files) => generate(files, { includes: [PROTO_FIXTURES] });
  const together = await run(files);
  expect((await run(files.toReversed())).toReversed()).toEqual(together);
  expect(await run([files[0]])).toEqual([together[0]]);
  expect(together[0].content).not.toContain(PROTO_FIXTURES);
});

describe("the output folder", () => {
  const request = (name) =>
    toBinary(
      CodeGeneratorRequestSchema,
      create(CodeGeneratorRequestSchema, { fileToGenerate: [name], protoFile: [{ name, syntax: "proto3" }] }),
    );

  test.each(["../a.proto", "a/../../b.proto", "/a.proto", "C:a.proto", "..\\a.proto"])(
    "cannot be left by %s",
    async (name) => {
      expect((await respond(request(name))).error).toContain("leads outside the output folder");
    },
  );

  test("is kept by the plugin, which answers with an error and no files", () => {
    const { error, file } = fromBinary(CodeGeneratorResponseSchema, project().plugin(request("../a.proto")).bytes);
    expect([error, file]).toEqual(['../a.proto: the module name "../a" leads outside the output folder', []]);
  });

  const user = project({
    "outside.proto": 'syntax = "proto3";',
    "outside.piqi": record("x"),
    "in/up.proto": 'syntax = "proto3"; import "../outside.proto";',
    "in/up.piqi": ".import [ .module ../outside ]",
    "in/named.piqi": `.module ../named ${record("x")}`,
    "in/twin.proto": 'syntax = "proto3";',
    "in/twin.piqi": record("x"),
  });
  const paths = async (...files) =>
    (await generate(files.map(user.path), { includes: [user.path("in")], includeImports: true })).map(
      ({ path }) => path,
    );

  test("holds the code of a file that lies outside the import roots", async () => {
    expect([await paths("outside.proto"), await paths("outside.piqi")].flat()).toEqual([
      "outside_piqi.ts",
      "outside_piqi.ts",
    ]);
  });

  test.each([
    ["in/up.proto", "up.proto:1:20: "],
    ["in/up.piqi", "up.piqi:1:19: invalid"],
    ["in/named.piqi", "named.piqi:1:9: invalid"],
  ])("cannot be left by a name in %s", (file, message) => expect(paths(file)).rejects.toThrow(message));

  test("never gets one file from two schemas", () =>
    expect(paths("in/twin.proto", "in/twin.piqi")).rejects.toThrow("is also generated as twin_piqi"));
});

test("the plugin says what is wrong with a request that it cannot read", () => {
  const { status, stderr } = project().plugin("not a request");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^protoc-gen-piqits: cannot read the request: .*\n$/);
});

test("the plugin leaves out a comment that is not UTF-8, with a warning", () => {
  const user = project({ "a.proto": Buffer.from('syntax = "proto3";\n// caf\xe9\nmessage A {}', "latin1") });
  const { status, stderr } = user.protoc("--piqits_out=.", "a.proto");
  expect([status, user.read("a_piqi.ts").includes("caf")]).toEqual([0, false]);
  expect(stderr).toContain("Warning: a.proto:3:1: a comment is left out");
});

test("the commands and both packages have one version", () => {
  const versions = ["package.json", "runtime/package.json"].map(
    (name) => JSON.parse(readFileSync(join(ROOT, name), "utf8")).version,
  );
  expect(versions).toEqual([VERSION, VERSION]);
  expect(project().plugin("", "--version").stdout).toBe(`protoc-gen-piqits ${VERSION}\n`);
});
