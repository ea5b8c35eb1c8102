import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { protocPath } from "../../packages/proto/src/index.js";
import { ROOT } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

export const PIQITS = join(ROOT, "bin/piqits.js");

/** A user's project with these files, in which the last build of piqits is installed. */
export function project(files = {}) {
  const root = temporaryFolder("piqits-project-");
  const path = (name) => join(root, name);

  function parentOf(name) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    return path(name);
  }
  function write(files) {
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(parentOf(name), content);
  }
  function link(name, target) {
    fs.symlinkSync(target, parentOf(name));
  }
  function run(command, args, input = undefined) {
    const PATH = [path("node_modules/.bin"), process.env.PATH].join(delimiter);
    const env = { ...process.env, PATH, BUF_CACHE_DIR: path("node_modules/.cache") };
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: root, env, input });
    if (error) throw error;
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }
  /** The files below a folder, by their paths from it. */
  function tree(folder) {
    const entries = fs.readdirSync(path(folder), { recursive: true }).map((name) => join(path(folder), name));
    const names = entries.filter((name) => fs.statSync(name).isFile()).sort();
    return Object.fromEntries(names.map((name) => [relative(path(folder), name), fs.readFileSync(name, "utf8")]));
  }

  write({ "package.json": '{ "type": "module" }', ...files });
  link("node_modules/piqits", ROOT);
  link("node_modules/.bin/protoc-gen-piqits", join(ROOT, "bin/protoc-gen-piqits.js"));
  return {
    root,
    path,
    write,
    link,
    tree,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    node: (...args) => run(process.execPath, args),
    piqits: (...args) => run(process.execPath, [PIQITS, ...args]),
    plugin: (input, ...args) => run("protoc-gen-piqits", args, input),
    protoc: (...args) => run(protocPath(), args),
    buf: (...args) => run(join(ROOT, "node_modules/.bin/buf"), args),
  };
}

export const SUCCESS = { status: 0, stderr: "" };
