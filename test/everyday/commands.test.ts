// Every command that reads files, run in this process on each way of saving them.
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { run } from "../../packages/cli/src/run.js";
import { temporaryFolder } from "../support/temporary.js";
import { SAMPLES, SAVINGS, windows1252 } from "./samples.js";

const PARCEL = "--proto parcel.proto --type post.Parcel";
const COMMANDS = [
  "convert -t json -o out/1 order.piq",
  "convert -e audit --embed-piqi -o out/1 order.piq",
  "convert --type shop/order -t pb -o out/1 order.json",
  "convert --type shop/order -t pb -o out/1 order.xml",
  "convert -t json -o out/1 shop.piqi",
  "check --strict shop.piqi order.piq",
  "gen -o out shop.piqi money.piqi",
  "pp -o out/1 order.piq",
  "json-pp -o out/1 order.json",
  "expand -e audit -o out/1 shop.piqi",
  "light -o out/1 shop.piqi",
  "to-proto -o out/1 shop.piqi",
  "to-xsd -o out/1 shop.piqi",
  "to-graphql -o out/1 shop.piqi",
  "getopt --type money/amount -t json -o out/1 -- 250",
  `convert ${PARCEL} -t pb -o out/1 parcel.txtpb`,
  `convert ${PARCEL} -t pb -o out/1 parcel.json`,
  "gen --include-imports -o out parcel.proto",
  "of-proto -o out/1 parcel.proto",
  "to-graphql -o out/1 parcel.proto",
];

const home = process.cwd();
const root = temporaryFolder("piqits-everyday-");
// Each run of a command listens to the standard output.
process.stdout.setMaxListeners(0);
afterAll(() => {
  process.chdir(home);
});

/** Moves into a new folder that holds the samples. */
function saveAll(save: (text: string, name: string) => string | Buffer, rename = (name) => name) {
  process.chdir(mkdtempSync(join(root, "Mes données (été) ")));
  for (const [name, text] of Object.entries(SAMPLES)) writeFileSync(rename(name), save(text, name));
}

async function piqits(command) {
  rmSync("out", { recursive: true, force: true });
  mkdirSync("out");
  let stderr = "";
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((text) => Boolean((stderr += text)));
  await run(Array.isArray(command) ? command : command.split(" "));
  spy.mockRestore();
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  const files = readdirSync("out", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name, parentPath }) => [name, readFileSync(join(parentPath, name), "utf8")]);
  return { status, stderr, files: Object.fromEntries(files) };
}

async function formatted(rename = (name) => name) {
  expect(await piqits("fmt -w .")).toMatchObject({ status: 0, stderr: "" });
  return ["order.piq", "shop.piqi", "parcel.proto"].map((name) => readFileSync(rename(name), "utf8"));
}

async function syntaxTree() {
  const { files } = await piqits("ast -o out/1 parcel.proto");
  return JSON.parse(files[1], (key, value) => (key === "span" ? undefined : value));
}

const clean = new Map();
beforeAll(async () => {
  saveAll((text) => text);
  for (const command of COMMANDS) clean.set(command, await piqits(command));
  clean.set("ast", await syntaxTree());
  clean.set("fmt", await formatted());
});

test("the clean files give the right values", () => {
  for (const command of COMMANDS) expect(clean.get(command), command).toMatchObject({ status: 0, stderr: "" });
  const order = JSON.parse(clean.get(COMMANDS[0]).files[1]);
  expect(order).toMatchObject({ note: "café “noir”\n2 €", price: { cents: 250, unit: "€" }, paid: true });
  expect(clean.get(`convert ${PARCEL} -t pb -o out/1 parcel.txtpb`).files[1]).toBe("\n\tZoë 😀");
  expect(clean.get("gen -o out shop.piqi money.piqi").files["shop_piqi.ts"]).toContain("export const Bill");
});

describe.each(Object.entries(SAVINGS))("%s", (saving, save) => {
  test("every command gives what it gives for the clean files", async () => {
    // protoc refuses UTF-16.
    saveAll((text, name) => (name.endsWith(".proto") && saving.includes("UTF-16") ? text : save(text)));
    for (const command of COMMANDS) expect(await piqits(command), command).toEqual(clean.get(command));
  });

  test("so do ast and fmt, which read a .proto themselves", async () => {
    saveAll(save);
    expect(await syntaxTree()).toEqual(clean.get("ast"));
    expect(await formatted()).toEqual(clean.get("fmt"));
  });
});

test("an upper-case extension changes only the names of sources in the output", async () => {
  // A .proto import names its file in full.
  const upper = (name) => (name === "size.proto" ? name : name.replace(/\.\w+$/, (end) => end.toUpperCase()));
  saveAll((text) => text, upper);
  for (const command of COMMANDS) {
    const result = await piqits(command.split(" ").map((word) => (word in SAMPLES ? upper(word) : word)));
    const lowered = JSON.stringify(result).replace(/\.(PIQI|PROTO)\b/g, (end) => end.toLowerCase());
    expect(JSON.parse(lowered), command).toEqual(clean.get(command));
  }
  expect(await formatted(upper)).toEqual(clean.get("fmt"));
});

test("a folder with spaces and accents may be named from outside, with -I or without", async () => {
  saveAll((text) => text);
  const folder = process.cwd().slice(root.length + 1);
  process.chdir(root);
  for (const command of COMMANDS) {
    const [name, ...words] = command.split(" ").map((word) => (word in SAMPLES ? join(folder, word) : word));
    expect(await piqits([name, "-I", folder, ...words]), command).toEqual(clean.get(command));
  }
  for (const file of ["money.piqi", "size.proto"]) {
    const { status, stderr, files } = await piqits(["gen", "-o", "out", join(folder, file)]);
    expect([status, stderr, Object.keys(files).length]).toEqual([0, "", 1]);
  }
});

describe("an undeclared code page", () => {
  const CAUSE = "not valid UTF-8; if the text is in a legacy code page such as Windows-1252, save it as UTF-8\n";

  test.each([
    ["order.piq", "1:5", "convert -o out/1 order.piq"],
    ["order.piq", "1:5", "pp -o out/1 order.piq"],
    ["order.json", "2:15", "convert --type shop/order -o out/1 order.json"],
    ["order.json", "2:15", "json-pp -o out/1 order.json"],
    ["order.xml", "3:12", "check --type shop/order order.xml"],
    ["parcel.txtpb", "1:5", `check ${PARCEL} parcel.txtpb`],
    ["money.piqi", "1:17", "gen -o out shop.piqi"],
    ["money.piqi", "1:17", "convert -o out/1 order.piq"],
    ["parcel.proto", "6:5", "ast -o out/1 parcel.proto"],
    ["parcel.proto", "6:5", "fmt -w parcel.proto"],
  ])("in %s is named, with its place %s, by %s", async (file, place, command) => {
    saveAll((text, name) => (name === file ? windows1252(text) : text));
    expect(await piqits(command)).toEqual({ status: 1, stderr: `${file}:${place}: ${CAUSE}`, files: {} });
  });

  test("in a .proto's comments, which protoc accepts, costs those comments and gives a warning", async () => {
    saveAll(windows1252);
    const { status, stderr, files } = await piqits("gen -o out parcel.proto");
    expect([status, stderr]).toEqual([0, `Warning: parcel.proto:7:1: a comment is left out, as it is ${CAUSE}`]);
    expect(files["parcel_piqi.ts"]).toContain("Two lines");
    expect(files["parcel_piqi.ts"]).not.toContain("\ufffd");
  });

  test.each([
    ['message M { optional string a = 1 [default = "é"]; }', `a.proto: an option of the field "a" is ${CAUSE}`],
    ["message Café {}", `a.proto:2:12: ${CAUSE}`],
  ])("elsewhere in a .proto is an error: %s", async (text, stderr) => {
    saveAll((text) => text);
    writeFileSync("a.proto", windows1252(`syntax = "proto2";\n${text}`));
    expect(await piqits("gen -o out a.proto")).toEqual({ status: 1, stderr, files: {} });
  });
});

test("an imported .proto in UTF-16 gets one line that names the cause", async () => {
  saveAll((text, name) => (name === "size.proto" ? SAVINGS["UTF-16 as Windows saves it"](text) : text));
  const { stderr } = await piqits("gen -o out parcel.proto");
  expect(stderr).toBe("size.proto:1:1: protoc cannot read UTF-16LE; save the file as UTF-8\n");
});
