// Speed of the codecs. Contenders take turns in short slices, so that a noisy machine slows them all alike.
import { isDeepStrictEqual } from "node:util";
import { pb, protoJson } from "piqits/runtime";
import { geometricMean, median, printTable } from "../support.js";
import { CONTENDERS } from "./contenders.js";
import { inChromium, inNode } from "./hosts.js";
import { prepare } from "./prepare.js";

/** What the engine inlines differs from one process to the next, and moves a small row by a fifth. */
const LAUNCHES = 3;
const ROUNDS = 5;
const SLICE_MS = 25;
const WARM_UP_MS = 100;

const BINARY = ["piqits", "protobuf.js", "pbf", "ts-proto", "Protobuf-ES"];

const noted = new Set();
let prepared;
const workloads = () => (prepared ??= prepare(Object.keys(CONTENDERS)));

function holds(Root, output, value) {
  try {
    return isDeepStrictEqual(Root.parse(...output), value);
  } catch {
    return false;
  }
}

/** A peer's rate comes from its median ratio to ours within a round, which holds while the machine's speed drifts. */
function steady(rates, ours) {
  const relative = (all) => median(all.map((rate, round) => rate / rates[ours][round]));
  return Object.fromEntries(Object.entries(rates).map(([name, all]) => [name, median(rates[ours]) * relative(all)]));
}

/** Gives a contender its workloads, and checks what it writes back. */
async function load(contender, host, operations, loads) {
  for (const { name, bytes, json, Root } of loads) {
    const written = await host.ask("load", { name, bytes: [...bytes], json });
    const output = operations.includes("gen") ? [Uint8Array.from(written.bytes)] : [written.json, protoJson];
    if (holds(Root, output, Root.parse(bytes))) continue;
    if (contender === "piqits" || contender === "optimize=size") throw new Error(`${contender} changes ${name}`);
    const note = `note: ${contender} does not write back all of ${name}`;
    if (!noted.has(note)) console.error(note);
    noted.add(note);
  }
}

/** Adds each round's rate to the rows. */
async function time(rows, hosts) {
  // All rows run before any is timed, so that shared code has met every type.
  for (const { name, operation } of rows) {
    for (const host of hosts.values()) await host.ask("rate", { name, operation, ms: WARM_UP_MS });
  }
  // A row's rounds run together, and the first does not count: it pays for collecting the last row's garbage.
  for (const { name, operation, rates } of rows) {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [contender, host] of hosts) {
        const rate = await host.ask("rate", { name, operation, ms: round === 0 ? 2 * SLICE_MS : SLICE_MS });
        if (round > 0) (rates[contender] ??= []).push(rate);
      }
    }
  }
}

/** One row for each workload and operation, with each contender's calls a second. */
export async function measure(names, operations, start, loads) {
  const rows = loads.flatMap(({ name }) => operations.map((operation) => ({ name, operation, rates: {} })));
  for (let launch = 0; launch < LAUNCHES; launch++) {
    const hosts = new Map();
    try {
      for (const name of names) hosts.set(name, await start(name));
      for (const [contender, host] of hosts) await load(contender, host, operations, loads);
      await time(rows, hosts);
    } finally {
      for (const host of hosts.values()) await host.stop();
    }
  }
  return rows.map((row) => ({ ...row, rates: steady(row.rates, names[0]) }));
}

export function report(title, rows) {
  const [ours, ...peers] = Object.keys(rows[0].rates);
  const ratio = ({ rates }, peer) => rates[ours] / rates[peer];
  const count = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  printTable(
    title,
    ["workload", `${ours}, calls/s`, ...peers.map((peer) => `× ${peer}`)],
    [
      ...rows.map((row) => [
        `${row.name} ${row.operation.replace("Json", "")}`,
        count.format(row.rates[ours]),
        ...peers.map((peer) => ratio(row, peer).toFixed(2)),
      ]),
      [
        "**geometric mean**",
        "",
        ...peers.map((peer) => `**${geometricMean(rows.map((row) => ratio(row, peer))).toFixed(2)}**`),
      ],
    ],
  );
  return rows;
}

export async function binary() {
  return report("Binary, in Node", await measure(BINARY, ["parse", "gen"], inNode, await workloads()));
}

export async function chromium() {
  report("Binary, in Chromium", await measure(BINARY, ["parse", "gen"], inChromium, await workloads()));
}

export async function json() {
  report(
    "ProtoJSON",
    await measure(["piqits", "Protobuf-ES", "bare JSON"], ["parseJson", "genJson"], inNode, await workloads()),
  );
}

export async function size() {
  report("optimize=size", await measure(["optimize=size", "Protobuf-ES"], ["parse", "gen"], inNode, await workloads()));
}

/** The time for a byte at ten times the size, over that at the usual size. `deep` gets ten times as deep. */
export async function scaling() {
  const options = { maxDepth: 1000 };
  const rows = (await workloads())
    .filter(({ make }) => make)
    .map(({ name, Root, make }) => {
      const values = [1, 10].map((size) => Root.make(make(size)));
      const ratios = [pb, protoJson].flatMap((format) => {
        const outputs = values.map((value) => Root.gen(value, format, options));
        const calls = [(i) => Root.parse(outputs[i], format, options), (i) => Root.gen(values[i], format, options)];
        return calls.map((call) =>
          median(
            Array.from(
              { length: LAUNCHES * ROUNDS },
              () => (timeOf(() => call(1)) / timeOf(() => call(0))) * (outputs[0].length / outputs[1].length),
            ),
          ),
        );
      });
      return [name, ...ratios.map((ratio) => ratio.toFixed(2))];
    });
  printTable("Time for each byte at ten times the size", ["workload", "parse", "gen", "JSON parse", "JSON gen"], rows);
}

function timeOf(call) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < SLICE_MS; calls++) call();
  return (performance.now() - start) / calls;
}
