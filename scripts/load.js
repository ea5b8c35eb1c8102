// A bounded load run on loopback: npm run load -- [CALLS] [connect] [grpc-web] [twirp] [piqi-rpc] [grpc]
// Every tenth call is malformed, every answer is checked, and memory must stay flat on both sides.
// It needs `npm run build:js` and `npm run fixtures` first.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const AT_ONCE = 16;
const ROUNDS = 10;
const MAX_CALLS = 1_000_000;
/** For each protocol. */
const TIME_LIMIT_MS = 15 * 60_000;
/** From the second round to the last. Over 80,000 calls, a leak of 30 bytes a call is more. */
const MAX_GROWTH = 2 * 2 ** 20;

const [count = "100000", ...names] = process.argv.slice(2);
const calls = Number(count);
if (!Number.isInteger(calls / ROUNDS) || calls <= 0 || calls > MAX_CALLS) {
  console.error(`The number of calls must be a multiple of ${ROUNDS}, up to ${MAX_CALLS}.`);
  process.exit(1);
}

const limit = setTimeout(() => {
  console.error("The run took too long.");
  process.exit(1);
}, TIME_LIMIT_MS).unref();

/** Starts one side in a process of its own, so that its memory is its own. It ends when this one does. */
function start(protocol) {
  const file = fileURLToPath(new URL("load/side.js", import.meta.url));
  const child = fork(file, [protocol], { execArgv: ["--expose-gc", "--import", "tsx"] });
  child.on("exit", (code) => code !== 0 && process.exit(1));
  async function ask(command, ...args) {
    child.send([command, ...args]);
    return (await once(child, "message"))[0];
  }
  return { ask, stop: () => child.disconnect() };
}

const mib = (bytes) => (bytes / 2 ** 20).toFixed(1);

for (const protocol of names.length > 0 ? names : ["connect", "grpc-web", "twirp", "piqi-rpc", "grpc"]) {
  limit.refresh();
  const sides = { server: start(protocol), client: start(protocol) };
  await sides.client.ask("connect", await sides.server.ask("listen"));
  const samples = { server: [], client: [] };
  const checked = { good: 0, malformed: 0 };
  const begun = performance.now();
  for (let round = 0; round < ROUNDS; round++) {
    const done = await sides.client.ask("call", (round * calls) / ROUNDS, calls / ROUNDS, AT_ONCE);
    for (const kind of Object.keys(checked)) checked[kind] += done[kind];
    for (const name of Object.keys(sides)) samples[name].push(await sides[name].ask("memory"));
  }
  const seconds = ((performance.now() - begun) / 1000).toFixed(0);
  console.log(
    `${protocol}: ${checked.good} good and ${checked.malformed} malformed calls answered right in ${seconds} s`,
  );
  for (const [name, memory] of Object.entries(samples)) {
    const flat = memory.at(-1) - memory[1] <= MAX_GROWTH;
    console.log(`  ${name}, MiB after each round: ${memory.map(mib).join(" ")}${flat ? "" : "  NOT FLAT"}`);
    if (!flat) process.exitCode = 1;
    sides[name].stop();
  }
}
