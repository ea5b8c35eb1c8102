import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readConfig } from "../../packages/schemas/src/index.js";
import { SUCCESS, project } from "../generator/project.js";
import { ROOT } from "../support/protoc.js";
import { MONEY, ORDER, POINT, SHOP_OUTPUT, piqits, shop } from "./command.js";

const FILE = "piqits.config.json";
const PLAIN = { maps: "object", wellKnown: "native", enumNames: "short", int64: "string" };

const using = (names, rest = {}) => ({
  "package.json": JSON.stringify({ devDependencies: Object.fromEntries(names.map((name) => [name, "*"])), ...rest }),
});
const tsconfig = (compilerOptions, rest = {}) => ({ "tsconfig.json": JSON.stringify({ compilerOptions, ...rest }) });

async function init(files) {
  const user = project(files);
  const { stdout, ...result } = await piqits(user.root, "init");
  expect(result).toEqual(SUCCESS);
  const { options } = await readConfig(user.path(FILE));
  return { user, stdout, options, config: JSON.parse(user.read(FILE)) };
}

test("init explains each key, gen follows it, and a second init changes nothing", async () => {
  const { user, stdout, config } = await init({ ...using(["ts-jest"]), ...shop("proto"), "src/main.ts": "" });
  expect(stdout).toContain('"importExtension": "none"\n      Jest does not find');
  expect(existsSync(user.path(config.$schema))).toBe(true);
  expect(await piqits(user.root, "gen")).toMatchObject(SUCCESS);
  expect(Object.keys(user.tree("src/gen"))).toEqual(SHOP_OUTPUT);
  expect(user.read("src/gen/shop/order_piqi.ts")).toContain('from "../common/money_piqi";');

  user.write({ [FILE]: "mine" });
  expect([(await piqits(user.root, "init")).status, user.read(FILE)]).toEqual([1, "mine"]);
});

test("init writes what Getting started shows", async () => {
  const page = readFileSync(join(ROOT, "docs/getting-started.md"), "utf8");
  const { user } = await init({ ...using(["typescript", "tsx"], { type: "module" }), "proto/order.proto": MONEY });
  expect(user.read(FILE)).toBe(/```json\n([^]*?)```/.exec(page)[1]);
});

const ESM = { type: "module" };
const JS = { target: ["js", "dts"] };

test.each([
  ["tsc", { ...using(["typescript"], ESM), ...tsconfig({ module: "nodenext" }) }, { importExtension: "js" }],
  ["tsx", using(["tsx"], { scripts: { start: "node --import tsx main.ts" } }), { importExtension: "js" }],
  ["Jest in CommonJS", { ...using(["jest"]), ...tsconfig({ module: "node16" }) }, { importExtension: "none" }],
  ["Jest in ES modules", { ...using(["jest"], ESM), ...tsconfig({ module: "NodeNext" }) }, { importExtension: "js" }],
  ["webpack by its file", { "webpack.config.cjs": "", ...tsconfig({}) }, { importExtension: "none" }],
  ["Next.js", { ...using(["next"]), ...tsconfig({ target: "ES2017" }) }, { importExtension: "none", ...PLAIN }],
  [
    "Expo",
    { ...using(["expo"]), ...tsconfig({ allowImportingTsExtensions: true }) },
    { importExtension: "none", ...PLAIN },
  ],
  [
    "Vite, through references and extends",
    {
      ...using(["vite"], ESM),
      ...tsconfig({}, { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] }),
      "tsconfig.node.json": '{ "compilerOptions": { "module": "nodenext" }, "include": ["vite.config.ts"] }',
      "tsconfig.app.json": '{ "extends": "./base.json", /* the app */ "include": ["src"], }',
      "base.json": '{ "compilerOptions": { "allowImportingTsExtensions": true } }',
      "src/main.ts": "",
    },
    { importExtension: "ts", ...PLAIN },
  ],
  ["Deno", { "deno.jsonc": "{}" }, { importExtension: "ts" }],
  [
    "type stripping by a script",
    using(["typescript"], { scripts: { dev: "node --watch src/main.ts" } }),
    { importExtension: "ts" },
  ],
  [
    "type stripping by its imports",
    { ...using(["typescript"]), "a.ts": 'import { b } from "./b.ts";' },
    { importExtension: "ts" },
  ],
  ["no compiler", { "main.ts": "" }, { importExtension: "ts" }],
  ["a target with no bigint", tsconfig({ target: "es2016" }), { importExtension: "js", int64: "string" }],
  ["JavaScript modules", using([], ESM), { ...JS, jsImportStyle: "module" }],
  ["CommonJS", using(["jest", "webpack"]), { ...JS, jsImportStyle: "legacy_commonjs" }],
  ["JavaScript in Vite", using(["vite"]), { ...JS, jsImportStyle: "module", ...PLAIN }],
])("the options for %s", async (_, files, options) => expect((await init(files)).options).toEqual(options));

test.each([
  ["no schema yet", {}, { inputs: ["proto"], out: "gen" }],
  ["imports", { ...shop("api/defs"), ...shop("dist/defs") }, { inputs: ["api/defs"], includes: ["api/defs"] }],
  ["imports from the top", shop("."), { inputs: ["common", "shop"], includes: ["."] }],
  ["a file at the top", { "a.proto": MONEY }, { inputs: ["*.proto"], includes: ["."] }],
  ["a package's path", { "api/common/money.proto": MONEY }, { includes: ["api"] }],
  ["a package named schema", { "api/a/schema/v1/a.proto": "package a.schema.v1;" }, { includes: ["api"] }],
  ["a schema above proto/", { "a.piqi": POINT, "proto/b.proto": "" }, { includes: ["proto", "."] }],
  ["the usual name", { "src/protos/v1/a.piqi": POINT }, { includes: ["src/protos"], out: "src/gen" }],
  [
    "two roots",
    { "proto/shop/order.proto": ORDER, "vendor/common/money.proto": MONEY },
    { includes: ["vendor", "proto"] },
  ],
  ["an import in a comment", { "a/b/c.proto": '// import "b/c.proto";' }, { includes: ["a/b"] }],
  [
    "buf's modules",
    {
      "buf.yaml": 'version: v2\r\nmodules:\r\n  - path: "api" # ours\r\nlint: {}',
      "api/x/y/a.proto": "",
      "other/b.proto": "",
    },
    { inputs: ["api"], includes: ["api"] },
  ],
  ["buf's first version", { "api/buf.yaml": "version: v1", "api/x/a.proto": "" }, { includes: ["api"] }],
  ["rootDir", tsconfig({ rootDir: "./lib" }), { out: "lib/gen" }],
  ["include", { ...tsconfig({}, { include: ["app"] }), "app/main.ts": "" }, { out: "app/gen" }],
])("the folders, by %s", async (_, files, config) => expect((await init(files)).config).toMatchObject(config));

test("an import that is nowhere is reported", async () =>
  expect((await init({ "proto/order.proto": ORDER })).stdout).toContain('imports "common/money.proto", which is not'));

test.each([
  ["package.json", "{", "package.json: cannot read"],
  ["tsconfig.json", '{ "extends": "absent/tsconfig.json" }', "tsconfig.json: File 'absent/tsconfig.json' not found"],
])("a broken %s is named, and nothing is written", async (name, text, message) => {
  const user = project({ [name]: text });
  expect(await piqits(user.root, "init")).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(existsSync(user.path(FILE))).toBe(false);
});

describe("a front-end project with generated code", () => {
  test("keeps its files as they are, and is told of the plain options", async () => {
    const user = project({ ...using(["react", "typescript"]), "proto/a.piqi": POINT });
    await piqits(user.root, "gen", "-o", "lib/api", "--int64", "number", "--field-names", "snake", "proto/a.piqi");
    expect((await piqits(user.root, "init")).stdout).toMatch(/would change the types in lib\/api[^]*"maps": "object"/);
    expect(await piqits(user.root, "gen", "--check", "--clean")).toMatchObject(SUCCESS);
  });

  test("has the first release's options read from its commands", async () => {
    const { options, stdout } = await init({
      ...using(["react"], {
        scripts: { gen: "piqits gen --include-imports --int64 number a.piqi && tsc --target es5" },
      }),
      "buf.gen.yaml":
        "plugins:\n  - local: other\n    opt: optimize=size\n  - local: protoc-gen-piqits\n    opt: [field_names=snake]",
      "a.piqi": POINT,
      "gen/a_piqi.ts": '// Generated by piqits from "a.piqi". Do not edit.\n',
    });
    expect(options).toEqual({ importExtension: "js", includeImports: true, int64: "number", fieldNames: "snake" });
    expect(stdout).toContain("gen/a_piqi.ts does not record its options");
  });
});

describe("gen without importExtension", () => {
  const schemas = {
    "in/a.piqi": POINT,
    "in/b.piqi": ".import [ .module a ] .record [ .name b .field [ .type a/point ] ]",
  };
  const warningIn = async (files, ...args) =>
    (await piqits(project({ ...schemas, ...files }).root, "gen", "-o", "gen", ...args)).stderr;

  test.each([
    ["jest", "Jest"],
    ["next", "Next.js"],
    ["webpack", "webpack"],
    ["react-native", "Metro"],
  ])("warns beside %s", async (name, tool) =>
    expect(await warningIn(using([name]), "in")).toMatch(
      `Warning: ${tool} will not find "./a_piqi.js", which gen/b_piqi.ts imports; pass --import-extension none`,
    ),
  );

  test.each([
    ["in another project", using(["vite"]), ["in"]],
    ["with the flag", using(["jest"]), ["in", "--import-extension", "js"]],
    ["with the key", { ...using(["jest"]), [FILE]: '{ "inputs": ["in"], "importExtension": "js" }' }, []],
    ["with --no-warnings", using(["jest"]), ["in", "--no-warnings"]],
    ["with no relative import", using(["jest"]), ["in/a.piqi"]],
    ["where the ending is mapped", { "webpack.config.js": "resolve: { extensionAlias: {} }" }, ["in"]],
    ["beside a broken package.json", { "package.json": "{" }, ["in"]],
  ])("is silent %s", async (_, files, args) => expect(await warningIn(files, ...args)).toBe(""));
});
