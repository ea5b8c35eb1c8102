// Installs piqits in each way that a user can, from a copy of this folder, and generates, type-checks and runs there.
// It needs git, and npm's registry or cache.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { STRICT } from "../test/support/typecheck.js";
import { copySource, pack, root } from "./packaging/pack.js";
import { run, step } from "./packaging/run.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "piqits-packaging-"));
const source = join(scratch, "source");
const tool = (name) => join(root, "node_modules/.bin", name);

/** What packaging/project/main.ts prints. The bytes are the note's three fields, inside field 1. */
const OUTPUT = `10,11,10,2,104,105,18,1,97,26,2,8,1
{"text":"hi","tags":["a"],"at":"1970-01-01T00:00:01Z"}
hi
true true function
`;

/** The flag under which `require` gets dist/cjs, as it does before Node 20.19. */
const OLD_NODE = process.features.require_module ? ["--no-experimental-require-module"] : [];

async function lint(tarball) {
  await run(scratch, tool("publint"), "run", "--strict", tarball);
  await run(scratch, tool("attw"), "--no-definitely-typed", tarball);
}

/** A new project with the files of packaging/project and one dependency. */
async function install(name, dependency) {
  const folder = join(scratch, name);
  fs.cpSync(join(root, "scripts/packaging/project"), folder, { recursive: true });
  fs.writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", dependency);
  return folder;
}

/** Type-checks programs, with the declarations that they import, and writes their JavaScript beside them. */
function compile(folder, files, options = {}, tsc = tool("tsc")) {
  const types = { lib: ["es2022"], types: ["node"], typeRoots: [join(root, "node_modules/@types")] };
  const compilerOptions = { ...STRICT, module: "nodenext", target: "es2022", ...types, ...options };
  fs.writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  return run(folder, tsc);
}

const gen = (folder, ...flags) => run(folder, "piqits", "gen", "-I", "proto", ...flags, "proto/note.proto");

async function useTarball(folder) {
  await gen(folder, "-o", "gen");
  fs.mkdirSync(join(folder, "by-protoc"));
  await run(folder, "protoc", "-Iproto", "--piqits_out=by-protoc", "note.proto");
  await run(folder, tool("buf"), "generate");
  const generated = (out) => fs.readFileSync(join(folder, out, "note_piqi.ts"), "utf8");
  for (const out of ["by-protoc", "by-buf"]) assert.equal(generated(out), generated("gen"));

  await compile(folder, ["main.ts", "library.ts"]);
  assert.equal(await run(folder, "node", "main.js"), OUTPUT);
  assert.equal(await run(folder, "node", "library.js", "proto"), "note_piqi.js file\n");
}

async function useFromCommonJs(parent) {
  const folder = join(parent, "commonjs");
  await gen(parent, "-o", "commonjs/gen", "--target", "js+dts", "--js-import-style", "legacy_commonjs");
  for (const name of ["main.ts", "library.ts"]) fs.cpSync(join(parent, name), join(folder, name));
  fs.writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }');
  await compile(folder, ["main.ts", "library.ts"], { module: "node16", verbatimModuleSyntax: false });
  for (const flags of [[], OLD_NODE]) {
    assert.equal(await run(folder, "node", ...flags, "main.js"), OUTPUT);
    assert.equal(await run(folder, "node", ...flags, "library.js", "../proto"), "note_piqi.js file\n");
    const oneCopy = flags.length < OLD_NODE.length;
    const expected = `a,b a,b a,b a,b\nParseError ${oneCopy} ${oneCopy}\n`;
    assert.equal(await run(parent, "node", ...flags, "mixed.mjs"), expected);
  }
}

/** The oldest TypeScript and `target` of docs/engines.md, on schemas with the kinds of fields and of methods. */
async function useOldestTypeScript(folder) {
  const prefix = join(scratch, "typescript");
  await run(scratch, "npm", "install", "--prefix", prefix, "--prefer-offline", "--no-audit", "typescript@5.7.2");
  const plain = ["--maps", "object", "--well-known", "native", "--enum-names", "short", "--int64", "string"];
  const variants = { speed: [], size: ["--optimize", "size"], plain };
  const schemas = join(root, "test/fixtures/proto");
  const names = ["contract", "rpc", "rpc_streams"];
  const inputs = names.map((name) => join(schemas, `${name}.proto`));
  const files = ["main.ts"];
  for (const [out, flags] of Object.entries(variants)) {
    await run(folder, "piqits", "gen", "-I", schemas, "-o", out, ...flags, ...inputs);
    files.push(...names.map((name) => `${out}/${name}_piqi.ts`));
  }
  // `erasableSyntaxOnly` came with 5.8.
  const options = { target: "es2017", lib: ["es2022", "dom"], types: [], noEmit: true, erasableSyntaxOnly: undefined };
  await compile(folder, files, options, join(prefix, "node_modules/.bin/tsc"));
}

async function useRuntimeAlone(tarball, generator) {
  const folder = await install("runtime", tarball);
  assert.ok(!fs.existsSync(join(folder, "node_modules/protoc")), "the runtime brings the generator's dependencies");
  await gen(generator, "-o", join(folder, "gen"), "--runtime", "@piqits/runtime");
  const main = join(folder, "main.ts");
  fs.writeFileSync(main, fs.readFileSync(main, "utf8").replaceAll('"piqits/runtime', '"@piqits/runtime'));
  // A browser's types, and none of Node's.
  await compile(folder, ["main.ts"], {
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom"],
    types: [],
  });
  assert.equal(await run(folder, "node", "main.js"), OUTPUT);
  const script =
    'require("@piqits/runtime/wkt").Duration.gen({ seconds: 3n, nanos: 0 }, require("@piqits/runtime").json)';
  assert.equal(await run(folder, "node", ...OLD_NODE, "--print", script), '"3s"\n');
}

async function useGitUrl() {
  const folder = await install("git", `git+${pathToFileURL(source)}`);
  await gen(folder, "-o", "gen");
  await compile(folder, ["main.ts"], { skipLibCheck: true });
  assert.equal(await run(folder, "node", "main.js"), OUTPUT);
}

async function useTarballs() {
  const whole = await step("pack piqits", () => pack(source, "."));
  const runtime = await step("pack @piqits/runtime", () => pack(source, "./runtime"));
  const folder = await step("install the tarball", () => install("tarball", whole));
  await step("generate with piqits gen, protoc and buf; type-check; run", () => useTarball(folder));
  await step("the same from CommonJS, alone and beside ES modules", () => useFromCommonJs(folder));
  await step("type-check with TypeScript 5.7", () => useOldestTypeScript(folder));
  await step("the runtime alone", () => useRuntimeAlone(runtime, folder));
  for (const tarball of [whole, runtime]) await step(`publint and attw on ${basename(tarball)}`, () => lint(tarball));
}

await copySource(source);
const results = await Promise.allSettled([useTarballs(), step("install from a git URL; generate; run", useGitUrl)]);
const failures = results.filter(({ status }) => status === "rejected");
for (const { reason } of failures) console.error(reason.message);
if (failures.length === 0) fs.rmSync(scratch, { recursive: true });
else {
  console.error(`The projects are kept in ${scratch}`);
  process.exitCode = 1;
}
