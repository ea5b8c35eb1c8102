import { chmodSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../index.js";
import { findSchemas } from "../../packages/schemas/src/index.js";
import { SUCCESS, project } from "../generator/project.js";
import { MONEY, POINT, SHOP_OUTPUT, piqits, shop } from "./command.js";

const MARKED = "/** @piqi */\nexport interface A { /** @key 1 */ a: string }";

describe("folders and globs", () => {
  const user = project({
    "src/a.proto": "",
    "src/B.PROTO": "",
    "src/deep/c.piqi": "",
    "src/marked.ts": `import "x";\n\n${MARKED}`,
    "src/plain.ts": 'import { json } from "@piqits/runtime";\n// see @piqi\nconst text = "/** @piqi */";',
    "src/about.ts": '/** Types with @piqi are in marked.ts. */\nimport "./marked.js";',
    "src/marked.d.ts": MARKED,
    "src/gen/marked_piqi.ts": MARKED,
    "src/a.proto.piqi": "",
    "src/deep/c.piqi.proto": "",
    "src/deep/c.ts.piqi": "",
    "src/deep/c.ocaml.piqi": "",
    "src/node_modules/x/x.proto": "",
    "src/.cache/y.proto": "",
    "app/[id]/i.proto": "",
    "app/i/decoy.proto": "",
    "app/[ab].proto": "",
    "app/a.proto": "",
    "packages/one/proto/one.proto": "",
    "packages/two/proto/two.proto": "",
    "docs/readme.md": "",
    "linked/own.proto": "",
  });
  user.link("linked/again.proto", "own.proto");
  user.link("linked/up", "..");
  user.link("linked/out", "../packages/one");
  user.link("linked/broken.proto", "nowhere");
  async function find(...inputs) {
    const { files, includes } = await findSchemas(inputs, { base: user.root });
    const short = (path) => relative(user.root, path) || ".";
    return { files: files.map(short), includes: includes.map(short) };
  }
  const IN_SRC = ["src/B.PROTO", "src/a.proto", "src/deep/c.piqi", "src/marked.ts"];

  test.each([
    [["src"], IN_SRC, ["src"]],
    [["src/deep", "src/"], [IN_SRC[2], IN_SRC[0], IN_SRC[1], IN_SRC[3]], ["src"]],
    [["src/**"], IN_SRC, ["."]],
    [["src", "!src/deep", "!**/*.ts", "!nothing"], IN_SRC.slice(0, 2), ["src"]],
    [["src/node_modules/**/*.proto"], ["src/node_modules/x/x.proto"], ["."]],
    [["app/[ab].proto"], ["app/[ab].proto"], ["."]],
    [["app/[id]/*.proto"], ["app/[id]/i.proto"], ["."]],
    [
      ["app/[id]", "app/a.proto"],
      ["app/[id]/i.proto", "app/a.proto"],
      ["app/[id]", "."],
    ],
    [["app/../app/{a,z}.proto"], ["app/a.proto"], ["."]],
    [
      ["packages/*/proto"],
      ["packages/one/proto/one.proto", "packages/two/proto/two.proto"],
      ["packages/one/proto", "packages/two/proto"],
    ],
    [["linked"], ["linked/out/proto/one.proto", "linked/own.proto"], ["linked"]],
  ])("%j", async (inputs, files, includes) => expect(await find(...inputs)).toEqual({ files, includes }));

  test("a glob may be absolute", async () => expect((await find(user.path("app/a.*"))).files).toEqual(["app/a.proto"]));

  test.each([
    [["src/*.prot"], "src/*.prot: matches no .proto, .piqi or annotated .ts file"],
    [["docs"], "docs: the folder holds no .proto"],
    [["protos"], "protos: cannot read: no such file or directory"],
    [["src", "!src"], "leave no schema"],
  ])("%j is an error", (inputs, message) => expect(find(...inputs)).rejects.toThrow(message));
});

test("a folder is the import root of its schemas, unless -I names one", async () => {
  const user = project(shop("proto"));
  expect(await piqits(user.root, "gen", "-o", "a", "proto")).toMatchObject(SUCCESS);
  expect(await piqits(user.root, "gen", "-o", "b", "-I", "proto", "shop")).toMatchObject(SUCCESS);
  expect([Object.keys(user.tree("a")), Object.keys(user.tree("b"))]).toEqual([SHOP_OUTPUT, [SHOP_OUTPUT[1]]]);
});

test("an import that is not found names the root that would have it", async () => {
  const { stderr } = await piqits(project(shop("api/proto")).root, "gen", "api/proto/shop");
  expect(stderr).toMatch(/^api\/proto\/shop\/order\.proto:1:\d+: .*"common\/money\.proto"/);
  expect(stderr).toContain("common/money.proto lies in api/proto; make that an import root");
});

test.each(["a:b", "a=b"])("an import root may be named %s, and errors keep that name", async (root) => {
  const user = project({ ...shop(root), "b/decoy.proto": "" });
  expect(await piqits(user.root, "gen", "-o", "gen", root)).toMatchObject(SUCCESS);
  expect(Object.keys(user.tree("gen"))).toEqual(SHOP_OUTPUT);
  user.write({ [`${root}/shop/order.proto`]: "message {" });
  expect((await piqits(user.root, "gen", root)).stderr).toMatch(new RegExp(`^${root}/shop/order.proto:1:9: `));
});

test("paths that are too long for a command line reach protoc", async () => {
  const names = [...Array.from({ length: 40 }, (_, i) => `${"a b".repeat(70)}${i}`), "line\nbreak"];
  const user = project(Object.fromEntries(names.map((name) => [`proto/${name}.proto`, 'syntax = "proto3";'])));
  const paths = (await generate([user.path("proto")])).map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(names.map((name) => `${name}_piqi.ts`)));
});

test("a file's name cannot send commands to the terminal", async () => {
  const { stderr } = await piqits(project({ "in/\x1b[2J.piqi": POINT }).root, "gen", "in");
  expect(stderr).toMatch(/^in\/\\u001b\[2J\.piqi:/);
});

describe("an old protoc in PROTOC", () => {
  async function errorFor(schema) {
    const script =
      '#!/bin/sh\n[ "$1" = --version ] && echo libprotoc 3.6.1 && exit\necho "a.proto:1:1: No." >&2; exit 1';
    const user = project({ "a.proto": schema, old: script });
    chmodSync(user.path("old"), 0o755);
    vi.stubEnv("PROTOC", "./old");
    onTestFinished(() => void vi.unstubAllEnvs());
    return (await piqits(user.root, "gen", "a.proto")).stderr;
  }
  test("is named as the cause", async () => expect(await errorFor(MONEY)).toContain("./old (libprotoc 3.6.1)"));
  test("is not blamed for a real fault", async () => expect(await errorFor("}")).toBe("a.proto:1:1: No.\n"));
});

test("piqits protoc passes on its arguments and the exit code", () => {
  const user = project({ "a.proto": MONEY });
  expect(user.piqits("protoc", "-I.", "--piqits_out=.", "a.proto")).toMatchObject(SUCCESS);
  expect(user.read("a_piqi.ts")).toContain("export interface Money");
  expect(user.piqits("protoc", "--nothing").status).toBe(1);
});
