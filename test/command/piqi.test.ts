import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands.js";
import { flat, folder } from "../../packages/piqi/test/support.js";
import { ROOT } from "../support/protoc.js";

const FILES = {
  "m.piqi": ".record [ .name r .field [ .name n .type int .optional .getopt-letter x ] ]\n",
  "m.more.piqi": ".include [ .module m ] .extend [ .typedef r .with.field [ .name s .type string .optional ] ]",
  "a.piq": "% one\n:m/r [ .n* [ 1 ] ]",
};

function project() {
  const cwd = folder(FILES);
  const piqits = (line, input = "") =>
    spawnSync(process.execPath, [join(ROOT, "bin/piqits.js"), ...line.split(" ")], { cwd, input, encoding: "utf8" });
  return { cwd, piqits, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test.each([
  ["convert nowhere.piq", 1],
  ["nothing", 2],
  ["convert --nothing", 2],
  ["convert a b c", 3],
  ["check", 3],
])("piqits %s ends with %i, as piqi does", (line, status) => {
  expect(project().piqits(line)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/\S/) });
});

test("-o wins over a positional output", () => {
  const { cwd, piqits } = project();
  piqits("convert -o named.piq a.piq other.piq");
  expect(readdirSync(cwd).filter((name) => !(name in FILES))).toEqual(["named.piq"]);
});

test("check reads stdin when it is given a format and no file", () => {
  expect(project().piqits("check -f piq", ':m/r [ .n "x" ]')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("stdin:1:11: n: expected an integer"),
  });
});

test("pp -w keeps comments, and makes --check pass", () => {
  const { piqits, read } = project();
  expect(piqits("pp --check a.piq").status).toBe(1);
  piqits("pp -w --expand-splices a.piq");
  expect(read("a.piq")).toBe("% one\n:m/r [ .n 1 ]\n\n");
  expect(piqits("pp --check a.piq").status).toBe(0);
});

test("expand and light print a module, with its extension module on request", () => {
  const { piqits } = project();
  expect(flat(piqits("expand -e more m.piqi").stdout)).toContain(".field [ .name s .type string .optional ]");
  expect(piqits("light m.piqi").stdout).toBe("type r =\n  {\n    ? n :: int()\n  }\n\n");
});

test("getopt writes its arguments as a typed value, or else shows how they read", () => {
  const { piqits } = project();
  expect(piqits("getopt -e more --type m/r -t json -- -x 1 --s=@m.piqi").stdout).toContain(
    JSON.stringify(FILES["m.piqi"]),
  );
  expect(flat(piqits("getopt -- -ab 1 [ x ]").stdout)).toBe("[ .a .b 1 [ x ] ]");
});

test.each(Object.keys(COMMANDS))("%s has examples in its help", async (name) => {
  let help = "";
  const command = new Command(name).configureOutput({ writeOut: (text) => (help += text) });
  (await COMMANDS[name].load()).define(command);
  command.outputHelp();
  expect(help).toMatch(new RegExp(`Examples:\\n +piqits ${name} `));
});

test("cc feeds compile, which names files by the folder that they were found in", () => {
  const { piqits } = project();
  piqits("cc -t pb -o spec.pb");
  const { piqi } = JSON.parse(piqits("compile --self-spec spec.pb -e more -t json m.piqi").stdout);
  expect(piqi).toMatchObject([{ module: "m", file: "m.piqi", included_file: ["./m.more.piqi"] }]);
});

test("server answers on stdout until stdin ends", () => {
  const answer = project().piqits("server --no-warnings", "\0\0\0\x08\0\0\x0a\x04ping");
  expect(answer).toMatchObject({ status: 0, stdout: "\0\0\0\x04\0\0\x08\x01", stderr: "" });
});
