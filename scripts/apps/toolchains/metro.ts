import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { App, Project } from "../app.js";
import { readOutput } from "../browser.js";
import { ORDER, assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";

const HERMESC: Partial<Record<NodeJS.Platform, string>> = { darwin: "osx-bin/hermesc", win32: "win64-bin/hermesc.exe" };

/** Makes a release bundle, and gives its path. */
async function bundle(project: Project, entry: string): Promise<string> {
  const out = `dist/${entry}.js`;
  await project.run("npx", "metro", "build", `${entry}.js`, "--platform", "android", "--minify", "--out", out);
  return join(project.folder, out);
}

/** The gzipped size of an app that only decodes and encodes an order, once it is seen to do so. */
async function binaryOnlySize(project: Project, entry: string): Promise<number> {
  const path = await bundle(project, entry);
  const { stdout } = await project.run("node", "size/run.mjs", path, ORDER.toString("hex"));
  assert.equal(stdout, ORDER.toString("hex"));
  return gzipSync(readFileSync(path)).length;
}

async function compareSizes(project: Project): Promise<void> {
  const schemas = ["shop/money.proto", "shop/order.proto"];
  await project.run("protoc", "-Iproto", "--es_out=size", "--es_opt=target=ts", ...schemas);
  const ours = await binaryOnlySize(project, "size/piqits");
  const theirs = await binaryOnlySize(project, "size/protobuf-es");
  const sizes = `a binary-only Metro bundle is ${ours} bytes gzipped, and ${theirs} with Protobuf-ES`;
  assert.ok(ours < theirs, sizes);
  console.log(`    ${sizes}`);
}

export const metro: App = {
  name: "metro",
  recipe: "React Native",
  extension: "",
  source: ".",
  slow: true,
  newestNode: true,
  async check(project) {
    await setUpWithNpm(project);
    await project.run("npx", "tsc");
    mkdirSync(join(project.folder, "dist/size"), { recursive: true });
    const path = await bundle(project, "index");
    const hermesc = `node_modules/hermes-compiler/hermesc/${HERMESC[process.platform] ?? "linux64-bin/hermesc"}`;
    await project.run(join(project.folder, hermesc), "-w", "-emit-binary", "-out", "dist/index.hbc", path);
    cpSync(join(project.folder, "simulator.html"), join(project.folder, "dist/index.html"));
    assertReport(await readOutput(`${project.url}/index.html`));
    await compareSizes(project);
  },
};
