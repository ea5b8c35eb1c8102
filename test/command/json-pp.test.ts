import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

const cwd = temporaryFolder("piqits json é ");

function jsonPp(args, input = "") {
  return spawnSync(process.execPath, [join(ROOT, "bin/piqits.js"), "json-pp", ...args], {
    cwd,
    input,
    encoding: "utf8",
  });
}

test("lays out each value of stdin, and keeps its digits", () => {
  const input = '{"n":[1.10,99999999999999999999]}\n7';
  expect(jsonPp([], input).stdout).toBe('{ "n": [ 1.10, 99999999999999999999 ] }\n\n\n7\n\n\n');
  expect(jsonPp(["--indent"], '{"n":[1]}').stdout).toBe('{\n  "n": [\n    1\n  ]\n}\n\n\n');
});

test("rewrites a UTF-16 file with CRLF in place", () => {
  writeFileSync(join(cwd, "a.json"), Buffer.from('\uFEFF{\r\n"é":true\r\n}', "utf16le"));
  expect(jsonPp(["a.json", "a.json"])).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, "a.json"), "utf8")).toBe('{ "é": true }\n\n\n');
});

test("a bad value is named by file, line and column, and the old output stays", () => {
  writeFileSync(join(cwd, "bad.json"), '{}\n{"a":\n  [1,]}');
  writeFileSync(join(cwd, "out.json"), "old");
  const stderr = "bad.json:3:5: JSON does not allow a trailing comma; remove it\n";
  expect(jsonPp(["-o", "out.json", "bad.json"])).toMatchObject({ status: 1, stderr });
  expect(readFileSync(join(cwd, "out.json"), "utf8")).toBe("old");
  expect(jsonPp(["bad.json"])).toMatchObject({ status: 1, stdout: "{}\n\n\n" });
});
