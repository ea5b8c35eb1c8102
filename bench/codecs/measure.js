// Contenders take turns in short slices, so that a noisy machine slows them all alike.
import { isDeepStrictEqual } from "node:util";
import { protoJson } from "piqits/runtime";
import { median } from "../support.js";
import { CONTENDERS, takes } from "./contenders.js";

/** What the engine inlines differs from one process to the next, and moves a small row by a fifth. */
export const LAUNCHES = 3;
export const ROUNDS = 5;
export const SLICE_MS = 25;
const WARM_UP_MS = 100;

/** A large payload gets longer slices, so that each has several calls and its share of garbage collection. */
const BYTES_PER_MS = 16_000;

const noted = new Set();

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
  const isBinary = operations.includes("gen");
  for (const { name, bytes, json, Root } of loads.filter((workload) => takes(contender, workload))) {
    const written = await host.ask(
      "load",
      isBinary ? { name, bytes: Buffer.from(bytes).toString("base64") } : { name, json },
    );
    const output = isBinary ? [Buffer.from(written, "base64")] : [written, protoJson];
    if (holds(Root, output, Root.parse(bytes))) continue;
    if (CONTENDERS[contender]?.isOurs) throw new Error(`${contender} changes ${name}`);
    const note = `note: ${contender} does not write back all of ${name}`;
    if (!noted.has(note)) console.error(note);
    noted.add(note);
  }
}

/** Adds each round's rate to the rows. */
async function time(rows, hosts) {
  const hostsOf = ({ workload, operation }) => [...hosts].filter(([name]) => takes(name, workload, operation));
  const rateOf = (host, { name, operation, workload }, ms) =>
    host.ask("rate", { name, operation, ms: ms * Math.max(1, workload.bytes.length / BYTES_PER_MS / SLICE_MS) });
  // All rows run before any is timed, so that shared code has met every type.
  for (const row of rows) for (const [, host] of hostsOf(row)) await rateOf(host, row, WARM_UP_MS);
  // A row's rounds run together, and the first does not count: it pays for collecting the last row's garbage.
  for (const row of rows) {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [contender, host] of hostsOf(row)) {
        const rate = await rateOf(host, row, round === 0 ? 2 * SLICE_MS : SLICE_MS);
        if (round > 0) (row.rates[contender] ??= []).push(rate);
      }
    }
  }
}

/** One row for each workload and operation, with each contender's calls a second. */
export async function measure(names, operations, start, loads) {
  const rows = loads.flatMap((workload) =>
    operations.map((operation) => ({ name: workload.name, workload, operation, rates: {} })),
  );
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
