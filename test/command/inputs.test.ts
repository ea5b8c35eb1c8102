import { spawnSync } from "node:child_process";
import { closeSync, cpSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadSets } from "../../packages/cli/src/descriptor-sets.js";
import { ROOT, protoc } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

const cwd = temporaryFolder("piqits-inputs-");
cpSync(join(ROOT, "packages/convert/test/fixtures"), cwd, { recursive: true });

const BIN = join(ROOT, "bin/piqits.js");
const piqits = (line, options = {}) =>
  spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd, encoding: "utf8", ...options });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const write = (name, data) => writeFileSync(join(cwd, name), data);

const LOAN = ":loan/loan [ .days 7 ]\n\n";
write("loan.piq", LOAN);

describe("gzip", () => {
  test("is read from stdin, also without a schema", () => {
    expect(piqits("convert --raw", { input: gzipSync(Buffer.of(8, 7)) })).toMatchObject({
      stdout: "1: 7\n",
      status: 0,
    });
  });

  test("counts against the size limit by what it expands to, and its damage is named before the nonsense that it gives", () => {
    write("bomb.piq.gz", gzipSync(`:string "${"x".repeat(100_000)}"`));
    const damaged = gzipSync(LOAN.repeat(5000), { level: 0 });
    damaged.write("!", 40);
    write("damaged.piq", damaged);
    write("loan.piq.GZ", gzipSync(LOAN));
    expect(piqits("check --max-size 1K bomb.piq.gz damaged.piq loan.piq.GZ").stderr).toBe(
      "bomb.piq.gz: a value is larger than 1024 bytes (see --max-size)\n" +
        "damaged.piq: the gzip data is corrupt: incorrect data check\n",
    );
  });

  test("is no part of a module's name", () => {
    write("zipped.piqi.gz", gzipSync(read("loan.piqi")));
    expect(piqits("convert zipped.piqi.gz").stdout).toMatch(/\.module zipped\s/);
  });
});

describe("a descriptor set", () => {
  protoc(["--include_imports", "-owhole.binpb", "parcel.proto"], { cwd });
  protoc(["-oalone.binpb", "parcel.proto"], { cwd });
  write("whole.binpb.gz", gzipSync(readFileSync(join(cwd, "whole.binpb"))));
  const load = (...names) => loadSets(names.map((name) => join(cwd, name)));

  test("gives its types to convert and getopt, gzipped or not", () => {
    const converted = piqits("convert --descriptor-set whole.binpb.gz --type post.Parcel -f pb -t textproto", {
      input: "\b\x05",
    });
    const given = piqits("getopt --descriptor-set whole.binpb --type post.Parcel -t textproto -- --parcel-id 5");
    expect([converted.stdout, given.stdout]).toEqual(["parcel_id: 5\n", "parcel_id: 5\n"]);
  });

  test("may have its imports in another", async () => {
    const sources = (await load("alone.binpb", "whole.binpb")).map(({ source }) => source);
    expect(sources).toEqual(["google/protobuf/timestamp.proto", "parcel.proto"]);
  });

  test("is named in its errors", async () => {
    write("set.json", '{"file": []}');
    await expect(load("alone.binpb")).rejects.toThrow(/alone\.binpb: parcel\.proto: it imports .*--include_imports/);
    await expect(load("whole.binpb", "parcel.proto")).rejects.toThrow(
      /parcel\.proto: not a descriptor set.*with --proto$/,
    );
    await expect(load("set.json")).rejects.toThrow(/set\.json: not a descriptor set.*JSON text: a set must be binary/);
  });
});

test("an empty input leaves a pb file as it was", () => {
  write("empty.json", "");
  write("out.pb", "old");
  expect(piqits("convert -t pb -o out.pb empty.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no value"),
  });
  expect(read("out.pb")).toBe("old");
});

test("an output that is named for another format gets Piq, with a warning that names -t", () => {
  const stderr = "Warning: out.json: the output is Piq, whatever its name; for json, add -t json\n";
  expect(piqits("convert loan.piq out.json")).toMatchObject({ status: 0, stderr });
  expect(read("out.json")).toBe(LOAN);
});

describe.skipIf(process.platform === "win32")("on Unix", () => {
  test("a link to /dev/stdout is written through, after what the log holds", () => {
    symlinkSync("/dev/stdout", join(cwd, "first"));
    symlinkSync("first", join(cwd, "second"));
    write("log", "before\n");
    const log = openSync(join(cwd, "log"), "a");
    piqits("convert -o second loan.piq", { stdio: ["ignore", log, "inherit"] });
    closeSync(log);
    expect(read("log")).toBe(`before\n${LOAN}`);
    expect(piqits("convert -o second loan.piq").stdout).toBe(LOAN);
  });

  test.each([
    ["a file's name, a key and a module's import", "check --trace --type loan/loan \x1b[2J.json"],
    ["an import of a .proto", "gen import.proto"],
    ["protoc's own complaints", "protoc -onever.binpb import.proto"],
    ["an unknown flag", "check --\x1b[2J"],
  ])("an escape character in %s is shown escaped", (_name, line) => {
    write("\x1b[2J.json", '{"days": 1, "\\u009b\\u001b[2J": 2} {"piqi_type": "\\u001b[2J/x"}');
    write("import.proto", 'syntax = "proto3"; import "\\x1b[2J.proto";');
    const { stderr } = piqits(line);
    expect(stderr).toContain("\\u001b[2J");
    expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
  });
});
