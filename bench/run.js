// Runs the benchmarks and prints Markdown. Name sections to run only those: `npm run bench -- binary bundle`.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { BENCH, run, versionOf } from "./support.js";

const script = (name) => () => {
  console.log();
  const args = [...(name.endsWith(".ts") ? ["--import", "tsx"] : []), join(BENCH, name)];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
};
const codecs = (name) => async () => (await import("./codecs/index.js"))[name]();

const SECTIONS = {
  binary: async () => (await import("./chart.js")).drawChart(await codecs("binary")()),
  chromium: codecs("chromium"),
  json: codecs("json"),
  size: codecs("size"),
  loaded: codecs("loaded"),
  descriptors: script("descriptors.ts"),
  int64: codecs("int64"),
  scaling: codecs("scaling"),
  bundle: async () => (await import("./bundle.js")).bundle(),
  generator: async () => (await import("./generator.js")).generator(),
  services: script("services/index.ts"),
  convert: script("convert.js"),
  "proto-parser": script("proto-parser.js"),
  limits: script("limits.js"),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  console.error(`no section "${unknown}"; there are ${Object.keys(SECTIONS).join(", ")}`);
  process.exit(1);
}
if (!existsSync(join(BENCH, "node_modules"))) {
  console.error("Installing the peers.");
  run("npm", ["ci", "--ignore-scripts"], { cwd: BENCH });
}

const peers = ["protobufjs", "pbf", "ts-proto", "@bufbuild/protobuf", "@protobuf-ts/plugin"];
console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}.`);
console.log(`Peers: ${peers.map((name) => `${name} ${versionOf(name)}`).join(", ")}.`);
for (const name of wanted) await SECTIONS[name]();
