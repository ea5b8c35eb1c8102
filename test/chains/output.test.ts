// What the command leaves behind when it cannot finish. It needs a POSIX system.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeEach, describe, expect, test } from "vitest";
import { writeOutput } from "../../packages/cli/src/output.js";
import { ROOT } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

const BIN = join(ROOT, "bin/piqits.js");
const fields = Array.from({ length: 80 }, (_, i) => `.field [.name f${i} .type int]`);
const FILES = {
  "big.piqi": `.record [.name big ${fields.join(" ")}]`,
  "big.piq": `:string "${"x".repeat(5000)}"`,
  "small.proto": 'syntax = "proto3"; message Small {}',
  "big_piqi.ts": "old",
  "out.json": "old",
};

let cwd;
const at = (name) => join(cwd, name);
const contents = () => Object.fromEntries(fs.readdirSync(cwd).map((name) => [name, fs.readFileSync(at(name), "utf8")]));

beforeEach(() => {
  cwd = temporaryFolder("piqits-output-");
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(at(name), text);
});

/** Only a shell can set the limit on a file's size, here one block, or redirect as a user would. */
function inShell(script, args) {
  return spawnSync("sh", ["-c", script, "sh", process.execPath, BIN, ...args.split(" ")], { cwd, encoding: "utf8" });
}

describe("a full disk", () => {
  test.each([
    ["convert -t json -o out.json big.piq", "out.json"],
    ["convert -t json -o new.json big.piq", "new.json"],
    ["gen big.piqi", "big_piqi.ts"],
    ["fmt -w big.piqi", "big.piqi"],
  ])("during %s changes nothing", (args, file) => {
    const result = inShell('ulimit -f 1; exec "$@"', args);
    expect(result).toMatchObject({ status: 1, stderr: `${file}: cannot write: file too large\n` });
    expect(contents()).toEqual(FILES);
  });

  test("behind the standard output is an error, even in the middle of the last write", () => {
    const result = inShell('ulimit -f 1; exec "$@" > out.json', "pp big.piq");
    expect(result).toMatchObject({ status: 1, stderr: "stdout: cannot write: file too large\n" });
  });

  test.runIf(fs.existsSync("/dev/full"))("is named once", () => {
    const result = inShell('exec "$@" > /dev/full', "convert big.piq");
    expect(result).toMatchObject({ status: 1, stderr: "stdout: cannot write: no space left on device\n" });
  });
});

describe("an interrupt", () => {
  /** Sends the signal once the command has made a file or a folder. Gives what it printed. */
  async function interrupt(signal, args, { env = {}, nodeArgs = [] } = {}) {
    const before = fs.readdirSync(cwd).length;
    const child = spawn(process.execPath, [...nodeArgs, BIN, ...args.split(" ")], {
      cwd,
      env: { ...process.env, ...env },
    });
    let stderr = "";
    child.stderr.on("data", (data) => (stderr += data));
    const closed = once(child, "close");
    while (fs.readdirSync(cwd).length === before && child.exitCode === null) await setTimeout(5);
    child.kill(signal);
    fs.writeFileSync(at("sent"), "");
    expect(await closed).toEqual([null, signal]);
    fs.rmSync(at("sent"));
    return stderr;
  }

  test("of convert, while it waits for a pipe, changes nothing", async () => {
    spawnSync("mkfifo", [at("pipe")]);
    expect(await interrupt("SIGINT", "convert -f piq -t json pipe out.json")).toBe(
      "out.json: not written: interrupted by SIGINT\n",
    );
    fs.rmSync(at("pipe"));
    expect(contents()).toEqual(FILES);
  });

  /** Makes the disk slow: a write lasts until the signal is sent. */
  const SLOW_DISK = `data:text/javascript,
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const write = fs.writeFileSync;
    fs.writeFileSync = (...args) => { write(...args); while (!fs.existsSync("sent")); };
    syncBuiltinESMExports();`;

  test.each([
    ["SIGTERM", "gen big.piqi", "big_piqi.ts"],
    ["SIGINT", "fmt -w big.piqi", "big.piqi"],
  ])("by %s, while %s writes, changes nothing", async (signal, args, file) => {
    const stderr = await interrupt(signal, args, { nodeArgs: ["--import", SLOW_DISK] });
    expect([stderr, contents()]).toEqual([`${file}: not written: interrupted by ${signal}\n`, FILES]);
  });

  test("while protoc runs leaves no temporary folder", async () => {
    fs.writeFileSync(at("protoc"), "#!/bin/sh\nuntil [ -e sent ]; do sleep 0.05; done; exit 1", { mode: 0o755 });
    await interrupt("SIGTERM", "gen small.proto", { env: { PROTOC: at("protoc"), TMPDIR: cwd } });
    fs.rmSync(at("protoc"));
    expect(contents()).toEqual(FILES);
  });
});

describe("replacing a file", () => {
  const isRoot = process.getuid() === 0;

  test.each([0o600, 0o777])("keeps the mode %i", async (mode) => {
    fs.chmodSync(at("out.json"), mode);
    await writeOutput(at("out.json"), "new");
    expect([fs.statSync(at("out.json")).mode & 0o777, contents()]).toEqual([mode, { ...FILES, "out.json": "new" }]);
  });

  test.runIf(isRoot)("keeps the owner", async () => {
    fs.chownSync(at("out.json"), 1234, 5678);
    await writeOutput(at("out.json"), "new");
    expect(fs.statSync(at("out.json"))).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
  });

  test.skipIf(isRoot)("respects its write protection", async () => {
    fs.chmodSync(at("out.json"), 0o444);
    await expect(writeOutput(at("out.json"), "new")).rejects.toThrow("out.json: cannot write: permission denied");
    expect(contents()).toEqual(FILES);
  });

  test.each(["out.json", "absent.json"])("writes through links to %s", async (file) => {
    fs.symlinkSync(file, at("near"));
    fs.symlinkSync("near", at("far"));
    await writeOutput(at("far"), "new");
    expect([fs.readlinkSync(at("far")), fs.readlinkSync(at("near"))]).toEqual(["near", file]);
    expect(fs.readFileSync(at(file), "utf8")).toBe("new");
  });

  test("is not what -o /dev/stdout does to a file that the shell appends to", () => {
    inShell('exec "$@" >> out.json', "pp -o /dev/stdout big.piq");
    expect(contents()["out.json"]).toMatch(/^old:string/);
  });

  test("says why it cannot", async () => {
    await expect(writeOutput(at("no/out.json"), "")).rejects.toThrow("cannot write: no such file or directory");
    await expect(writeOutput(at("out.json/x"), "")).rejects.toThrow("cannot write: not a directory");
    await expect(writeOutput(`${at("new")}/`, "")).rejects.toThrow("cannot write: the name is that of a folder");
    expect(contents()).toEqual(FILES);
  });
});
