import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { protocPath } from "../dist/esm/packages/proto/src/index.js";

export const BENCH = import.meta.dirname;
export const ROOT = join(BENCH, "..");
export const GOOGLE = join(BENCH, "node_modules/google-proto-files");
export const LARGE_API = "google/cloud/aiplatform/v1";

/** @returns {string[]} */
export const largeApiFiles = () =>
  readdirSync(join(GOOGLE, LARGE_API))
    .filter((name) => name.endsWith(".proto"))
    .map((name) => `${LARGE_API}/${name}`);
export const PROTOC = protocPath();

/** An empty folder under bench/gen, where both piqits and the peers resolve. */
export function scratch(name) {
  const folder = join(BENCH, "gen", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity, ...options });
  if (result.status !== 0)
    throw new Error(`${program} ${args[0]} failed: ${result.error ?? result.stderr + result.stdout}`);
  return result.stdout;
}

export const peerCommand = (name) => join(BENCH, "node_modules/.bin", name);

/** The protoc plugins, each with the options of its fastest or smallest usual output. */
export const PLUGINS = {
  piqits: [join(ROOT, "bin/protoc-gen-piqits.js"), "target=ts"],
  "Protobuf-ES": [peerCommand("protoc-gen-es"), "target=ts,import_extension=js"],
  "ts-proto": [peerCommand("protoc-gen-ts_proto"), "importSuffix=.js,esModuleInterop=true,forceLong=bigint"],
  "protobuf-ts": [peerCommand("protoc-gen-ts"), "long_type_bigint"],
};

export function runPlugin(name, include, files, out, extra = "") {
  const [plugin, options] = PLUGINS[name];
  mkdirSync(out, { recursive: true });
  const flags = [`--plugin=protoc-gen-x=${plugin}`, `--x_out=${out}`, `--x_opt=${options}${extra && `,${extra}`}`];
  run(PROTOC, [`-I${include}`, ...flags, ...files]);
}

export function versionOf(name) {
  return JSON.parse(readFileSync(join(BENCH, "node_modules", name, "package.json"), "utf8")).version;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The median seconds of each task, run in turns. */
export function timeInTurns(tasks, rounds) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const start = performance.now();
      task();
      times[name].push((performance.now() - start) / 1000);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

export function printTable(title, head, rows) {
  const rule = head.map((_, column) => (column === 0 ? "---" : "---:"));
  console.log(`\n### ${title}\n\n${[head, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}
