import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

const cwd = temporaryFolder("piqits été ");
cpSync(join(ROOT, "packages/convert/test/fixtures"), cwd, { recursive: true });

const BIN = join(ROOT, "bin/piqits.js");
const piqits = (args, input = "") => spawnSync(process.execPath, [BIN, ...args], { cwd, input, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const write = (name, data) => writeFileSync(join(cwd, name), data);

const LOAN = ":loan/loan [ .days 7 ]\n\n";
const LOAN_JSON = '{ "piqi_type": "loan/loan", "days": 7 }\n\n';
write("loan.piq", LOAN);

test("with -t the output is named after the input, and without it Piq goes to stdout", () => {
  expect(piqits(["convert", "-t", "json", "loan.piq"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(read("loan.piq.json")).toBe(LOAN_JSON);
  expect(piqits(["convert", "loan.piq.json"]).stdout).toBe(LOAN);
});

test("no file, or - after --, means stdin and stdout", () => {
  expect(piqits(["convert", "-f", "piq", "-t", "json"], LOAN).stdout).toBe(LOAN_JSON);
  expect(piqits(["convert", "-f", "json", "--", "-", "-"], LOAN_JSON).stdout).toBe(LOAN);
});

test("a file as Windows saves it, with an upper-case extension, gives the same result", () => {
  write("LOAN.XML", Buffer.from("\ufeff<value>\r\n  <days>\r\n    7\r\n  </days>\r\n</value>", "utf16le"));
  piqits(["convert", "--type", "loan/loan", "LOAN.XML", "named.piq"]);
  expect(read("named.piq")).toBe(LOAN);
});

test("flags that take true or false reach the formats", () => {
  const flags = [
    "--piq-frameless-input",
    "true",
    "--piq-relaxed-parsing",
    "true",
    "--json-omit-missing-fields",
    "false",
  ];
  const { stdout } = piqits(["convert", "-f", "piq", "-t", "json", "--type", "library/book", ...flags], ".title B");
  expect(JSON.parse(stdout)).toMatchObject({ title: "B", pages: null });
  expect(piqits(["convert", "--piq-relaxed-parsing", "yes"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Expected true or false"),
  });
});

test("a .proto needs no other schema", () => {
  write("parcel.txtpb", "parcel_id: 5");
  const { stdout } = piqits([
    "convert",
    "--proto",
    "parcel.proto",
    "--type",
    "post.Parcel",
    "-t",
    "protojson",
    "-o",
    "-",
    "parcel.txtpb",
  ]);
  expect(JSON.parse(stdout)).toEqual({ parcelId: "5" });
});

test("a failed conversion leaves the old file whole, and nothing beside it", () => {
  write("late.piq", `${LOAN.repeat(10_000)}:loan/loan [ .days -1 ]`);
  write("kept.json", "old");
  const before = readdirSync(cwd);
  const { status, stderr } = piqits(["convert", "-t", "json", "-o", "kept.json", "late.piq"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^late\.piq:20001:20: days: .*\n$/)]);
  expect([read("kept.json"), readdirSync(cwd)]).toEqual(["old", before]);
});

test("output starts before the input ends, and a closed pipe ends the program quietly", async () => {
  const child = spawn(process.execPath, [BIN, "convert", "-f", "json", "-t", "xml"], { cwd });
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdin.on("error", () => {});
  child.stdin.write(LOAN_JSON);
  await once(child.stdout, "data");
  child.stdout.destroy();
  child.stdin.end(LOAN_JSON.repeat(20_000));
  const [status] = await once(child, "close");
  expect([status, stderr]).toEqual([0, ""]);
});

test("check is silent on valid files, and names each invalid one", () => {
  expect(piqits(["check", "library.piqi", "books.piq"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  write("bad.piq", "\n:loan/loan []");
  const { status, stderr } = piqits(["check", "bad.piq", "books.piq", "absent.piq"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^bad\.piq:2:12: days: a required field is missing\nabsent\.piq: cannot read: no such file or directory\n$/,
  );
});

test("a warning leaves the exit code 0, and --strict makes it an error", () => {
  write("extra.piq", ":loan/loan [ .days 1 .weeks 2 ]");
  expect(piqits(["check", "extra.piq"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Warning: extra\.piq:1:22: /),
  });
  expect(piqits(["check", "--no-warnings", "extra.piq"])).toMatchObject({ status: 0, stderr: "" });
  expect(piqits(["check", "--strict", "extra.piq"]).status).toBe(1);
});

test("--max-size takes a unit", () => {
  const input = `:string "${"x".repeat(2000)}"`;
  expect(piqits(["check", "-f", "piq", "--max-size", "1K", "-"], input).stderr).toContain("larger than 1024 bytes");
});
