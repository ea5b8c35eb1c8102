// Times `piqits convert` on a stream of people, beside JSON.parse and JSON.stringify on the same records, and its
// start-up beside that of Node alone.
//
// usage: node bench/convert.js [--people 100000] [--runs 3] [--no-large] [--cpu] [--keep DIR]
//   --no-large  skip the run at ten times the size
//   --cpu       compare CPU time instead of time on the clock, for a machine that is busy
//   --keep DIR  make the files there and leave them, for a profiler
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { printTable } from "./support.js";

const { values: flags } = parseArgs({
  options: {
    people: { type: "string", default: "100000" },
    runs: { type: "string", default: "3" },
    "no-large": { type: "boolean" },
    cpu: { type: "boolean" },
    keep: { type: "string" },
  },
});
const [people, runs] = [Number(flags.people), Number(flags.runs)];
const piqits = fileURLToPath(new URL("../bin/piqits.js", import.meta.url));
const folder = flags.keep ? resolve(flags.keep) : mkdtempSync(join(tmpdir(), "piqits-bench-"));

const SCHEMA = `.record [
    .name person
    .field [ .name name .type string ]
    .field [ .name id .type int ]
    .field [ .name email .type string .optional ]
    .field [ .name phone .type phone .repeated ]
]
.record [
    .name phone
    .field [ .name number .type string ]
    .field [ .name kind .type kind .optional .default.home ]
]
.enum [ .name kind .option [ .name mobile ] .option [ .name home ] .option [ .name work ] ]
`;

/** Loaded into a program to report what it used. On Linux, `maxRSS` may be that of the parent, and VmHWM is not. */
const METER = `process.on("exit", () => {
  const fs = require("node:fs");
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const peak = process.platform === "linux" ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status"))[1] : maxRSS;
  fs.writeSync(3, JSON.stringify({ cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: (peak * 1024) / 1e6 }));
});`;

/** The floor: each record parsed and written again, with the lines already in memory. */
const FLOOR = `const lines = require("node:fs").readFileSync("people.jsonl", "utf8").trimEnd().split("\\n");
const [start, cpuStart] = [performance.now(), process.cpuUsage()];
let length = 0;
for (const line of lines) length += JSON.stringify(JSON.parse(line)).length;
const { user, system } = process.cpuUsage(cpuStart);
console.log(JSON.stringify({ length, clock: performance.now() - start, cpu: (user + system) / 1000 }));`;

const SYLLABLES = "an bel cor da el fin gar ha is jo ka lin mar no os pe ra sel ta vi zé ña".split(" ");

function* records(count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const word = () => Array.from({ length: 2 + below(2) }, () => SYLLABLES[below(SYLLABLES.length)]).join("");
  const phone = () => ({ number: `555-${1000 + below(9000)}`, kind: ["mobile", "home", "work"][below(3)] });
  for (let id = 0; id < count; id++) {
    const name = `${word()} ${word()}`.replace(/(^| )./g, (start) => start.toUpperCase());
    const email = below(5) === 0 ? undefined : `${word()}${below(100)}@example.com`;
    yield { name, id, email, phone: Array.from({ length: below(4) }, phone) };
  }
}

function asPiq({ name, id, email, phone }) {
  const phones = phone.map(({ number, kind }) => `    .phone [ .number "${number}" .kind.${kind} ]\n`).join("");
  return `:people/person [\n    .name "${name}"\n    .id ${id}\n${email ? `    .email "${email}"\n` : ""}${phones}]\n`;
}

function writeRecords(name, count, spell) {
  const path = join(folder, name);
  writeFileSync(path, "");
  let text = "";
  for (const record of records(count)) {
    text += spell(record);
    if (text.length < 1 << 20) continue;
    appendFileSync(path, text);
    text = "";
  }
  appendFileSync(path, text);
}

// Loading extra certificates would double the time of `node -e 0`, and flatter every ratio to it.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function runNode(args, metered = true) {
  const start = performance.now();
  const stdio = ["ignore", "pipe", "inherit", "pipe"];
  const meter = metered ? ["-r", "./meter.cjs"] : [];
  const { status, output } = spawnSync(process.execPath, [...meter, ...args], { cwd: folder, stdio, env });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed`);
  return { clock: performance.now() - start, ...(metered && JSON.parse(output[3])), stdout: output[1].toString() };
}

const timeOf = (result) => (flags.cpu ? result.cpu : result.clock);

/** The fastest run of each, taken in turns so that a slow moment of the machine hits all alike. */
function fastest(contenders, rounds) {
  const best = [];
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((run, i) => {
      const result = run();
      if (round === 0 || timeOf(result) < timeOf(best[i])) best[i] = result;
    });
  }
  return best;
}

const ROUTES = ["json", "xml", "pib"].flatMap((format) => [
  ["piq", format],
  [format, "piq"],
]);

function convert(name, [from, to], metered) {
  const output = to === "piq" ? `${name}.${from}.piq` : `${name}.${to}`;
  return runNode([piqits, "convert", "--type", "people/person", "-t", to, `${name}.${from}`, output], metered);
}

/** The JSON must hold the records that were made, and every format must lead back to the same Piq. */
function checkOutput() {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const written = read("people.json").trimEnd().split("\n\n");
  let index = 0;
  for (const { phone, ...rest } of records(people)) {
    const expected = { piqi_type: "people/person", ...rest, phone: phone.length > 0 ? phone : undefined };
    if (JSON.stringify(JSON.parse(written[index++])) !== JSON.stringify(expected)) throw new Error("a record changed");
  }
  const bodies = ["json", "xml", "pib"].map((from) => read(`people.${from}.piq`).replace("(:people/person)\n\n", ""));
  if (new Set(bodies).size > 1) throw new Error("the formats lead back to different Piq");
}

try {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "people.piqi"), SCHEMA);
  writeFileSync(join(folder, "meter.cjs"), METER);
  writeRecords("one.piq", 1, asPiq);
  writeRecords("people.piq", people, asPiq);
  writeRecords("people.jsonl", people, (record) => `${JSON.stringify(record)}\n`);

  const starts = [
    ["-e", "0"],
    [piqits, "--version"],
  ].map((args) => () => runNode(args, flags.cpu === true));
  const [bare, version, small] = fastest([...starts, () => convert("one", ROUTES[0], flags.cpu === true)], 5 * runs);
  const routes = ROUTES.map((route) => () => convert("people", route));
  const [floor, ...results] = fastest([() => JSON.parse(runNode(["-e", FLOOR]).stdout), ...routes], runs);
  checkOutput();
  if (!flags["no-large"]) writeRecords("large.piq", 10 * people, asPiq);
  const large = ROUTES.map((route) => (flags["no-large"] ? undefined : convert("large", route)));

  const size = (statSync(join(folder, "people.piq")).size / 1e6).toFixed(1);
  const ms = (time) => `${Math.round(time)} ms`;
  const net = (result) => timeOf(result) - timeOf(small);
  const memory = (result) => `${Math.round(result.megabytes)} MB`;
  printTable(
    `Converting ${people.toLocaleString("en")} people (${size} MB of Piq), ${flags.cpu ? "CPU time, " : ""}start-up aside`,
    ["conversion", "time", "× bare JSON", "peak memory", "time at 10 × the size", "memory at 10 × the size"],
    [
      ["`JSON.parse` and `JSON.stringify`", ms(timeOf(floor)), "1.0", "", "", ""],
      ...results.map((result, i) => [
        ROUTES[i].join(" to "),
        ms(net(result)),
        (net(result) / timeOf(floor)).toFixed(1),
        memory(result),
        ...(large[i] ? [ms(net(large[i])), memory(large[i])] : ["not run", "not run"]),
      ]),
    ],
  );
  const started = { "`node -e 0`": bare, "`piqits --version`": version, "converting one small file": small };
  printTable(
    `Start-up${flags.cpu ? ", CPU time" : ""}`,
    ["command", "time", "× `node -e 0`"],
    Object.entries(started).map(([name, run]) => [name, ms(timeOf(run)), (timeOf(run) / timeOf(bare)).toFixed(1)]),
  );
} finally {
  if (!flags.keep) rmSync(folder, { recursive: true, force: true });
}
