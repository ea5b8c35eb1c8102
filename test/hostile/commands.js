// Input past a limit, for the command itself: [name, arguments, standard input, the message].
import { spawnSync } from "node:child_process";
import { root } from "../../scripts/bundle-source.js";
import { HEAP_MB } from "./isolate.js";

const NESTED = /nested deeper than \d+ levels/;
const open = (text) => text.repeat(200_000);
const convert = (format, type, ...more) => [
  "convert",
  "-I",
  "test/fixtures/piqi",
  "-f",
  format,
  "--type",
  type,
  ...more,
];
const report = (format, ...more) => convert(format, "station/report", ...more);
const entities = Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");

export const COMMANDS = [
  ["convert: open brackets in Piq", report("piq"), open("["), NESTED],
  ["convert: open objects in JSON", report("json"), open('{"previous":'), NESTED],
  ["convert: open elements in XML", report("xml"), open("<previous>"), NESTED],
  ["convert: an entity bomb", report("xml"), `<!DOCTYPE v [<!ENTITY e0 "a">${entities}]><v>&e30;</v>`, /entit|DOCTYPE/],
  ["convert: open groups in binary", report("pb"), open("\x0b"), NESTED],
  ["convert: a pib entry of 2 GB", convert("pib", "string"), Buffer.from("0affffffff07", "hex"), /--max-size/],
  [
    "convert: an integer of a million digits",
    convert("json", "int"),
    `{"value":${"7".repeat(1e6)}}`,
    /range|fit|expected/,
  ],
  ["convert: past the stack, with --max-depth", report("piq", "--max-depth", "1000000"), open("["), /too deep/],
  ["convert: open brackets in a module", ["convert", "-f", "piqi"], `.record ${open("[")}`, NESTED],
  ["pp: a chain of names", ["pp"], open(".a"), NESTED],
  ["json-pp: open brackets", ["json-pp"], open("["), NESTED],
  ["ast: open messages", ["ast", "-"], open("message A {"), NESTED],
  // A command line holds no more.
  ["getopt: open brackets", ["getopt", "--", ..."[".repeat(10_000)], "", NESTED],
];

export function runCommand(args, input) {
  const program = [`--max-old-space-size=${HEAP_MB}`, "bin/piqits.js", ...args];
  return spawnSync(process.execPath, program, { cwd: root, input, encoding: "utf8" });
}
