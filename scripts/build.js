// Builds dist/: the library (esm), the same for CommonJS (cjs), and the two commands (bin).
// With --js-only it skips the type declarations and the clean-up, and takes about a second.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, normalize, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { commonJsManifest } from "./commonjs-manifest.js";
import { PROTOPLUGIN, noticeOf, withProtoplugin } from "./protoplugin.js";
import { fromRoot, targetOf } from "./imports.js";

const root = fileURLToPath(new URL("..", import.meta.url));
process.chdir(root);
const jsOnly = process.argv.includes("--js-only");

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name));

/**
 * The short names in package.json lead to the source, and older resolvers know none. So dist/ has relative paths.
 * @param {string} path A file in dist/esm or dist/cjs.
 * @param {string} text
 * @returns {string}
 */
function withoutShortNames(path, text) {
  const source = fromRoot(path).replace(/^dist\/\w+\//, "");
  return text.replace(/(?<=(?:from |import\(|require\()")#[\w/-]+(?=")/g, (name) => {
    return `./${posix.relative(posix.dirname(source), targetOf(source, name))}`
      .replace(/^\.\/(?=\.)/, "")
      .replace(/ts$/, "js");
  });
}

/** Replaces files one by one, so that a command that is running never sees half of one. */
async function emit(options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    target: "es2022",
    write: false,
    logLevel: "error",
    ...options,
  });
  for (const { path, text } of outputFiles) {
    const contents = withoutShortNames(path, text);
    if (existsSync(path) && readFileSync(path, "utf8") === contents) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

if (!jsOnly) rmSync("dist", { recursive: true, force: true });

const commands = { piqits: "packages/cli/src/main.ts", plugin: "plugin/main.ts" };
const packages = readdirSync("packages").flatMap((name) => sourcesIn(join("packages", name, "src")));
const library = ["index.ts", ...packages, ...["runtime/src", "templates", "plugin"].flatMap(sourcesIn)].filter(
  (path) => !Object.values(commands).map(normalize).includes(path),
);

const esm = { format: "esm", outbase: ".", outdir: "dist/esm" };
const cjs = {
  format: "cjs",
  platform: "node",
  outbase: ".",
  outdir: "dist/cjs",
  supported: { "dynamic-import": false },
  // The library only passes it to `createRequire`, which takes a path as well.
  define: { "import.meta.url": "__filename" },
  // esbuild exports through getters, which would put a chain of calls before each wire primitive.
  footer: { js: 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });' },
};
for (const format of [esm, cjs]) {
  await emit({ ...format, entryPoints: library.filter((path) => path !== normalize(PROTOPLUGIN)) });
  await emit({ ...format, ...withProtoplugin, entryPoints: [PROTOPLUGIN], bundle: true, packages: "external" });
}
const loadInBrowsers = { "./packages/load/src/files.js": "./packages/load/src/files-web.js" };
writeFileSync("dist/cjs/package.json", commonJsManifest("./runtime/src", loadInBrowsers));

const { CONFIG_SCHEMA } = await import("../dist/esm/packages/schemas/src/config-schema.js");
writeFileSync("dist/config.schema.json", `${JSON.stringify(CONFIG_SCHEMA, null, 2)}\n`);

// The commands are bundled because Node spends about a millisecond on each ES module that it loads. In one CommonJS
// file, each part and each package still runs only when a command asks for it.
const command = { bundle: true, platform: "node", outdir: "dist/bin" };
const commonJs = {
  ...command,
  minifySyntax: true,
  minifyWhitespace: true,
  format: "cjs",
  define: { "import.meta.url": "__filename" },
  outExtension: { ".js": ".cjs" },
};
await emit({ ...command, entryPoints: { piqits: commands.piqits }, format: "esm" });
await emit({ ...commonJs, ...withProtoplugin, entryPoints: { run: "packages/cli/src/run.ts" }, packages: "external" });

// Every run of the plugin needs @bufbuild/protobuf, whose many files would take a third of a short one. So that package
// is bundled too, under its two licence notices.
const notices = [noticeOf("protobuf", "index.js", "wire/varint.js"), withProtoplugin.banner.js];
await emit({
  ...commonJs,
  ...withProtoplugin,
  entryPoints: { plugin: commands.plugin },
  external: ["prettier", "ts-morph"],
  banner: { js: notices.join("\n") },
});

if (!jsOnly) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
  for (const path of sourcesIn("dist/esm")) writeFileSync(path, withoutShortNames(path, readFileSync(path, "utf8")));
  cpSync("dist/esm", "dist/cjs", { recursive: true, filter: (path) => !path.endsWith(".js") });
}
