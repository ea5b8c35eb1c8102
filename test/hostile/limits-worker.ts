// The thread of limits.js. It runs the cases from `first` on, and reports each.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { NESTED } from "./cases/build.js";
import { CASES } from "./cases/index.js";
import { attemptAsync } from "./outcome.js";

const OUR_ERRORS = ["ParseError", "GenError", "SourceError", "RpcError"];
const { first, only, sizes, repeats, rounds, steps } = workerData;

/** Starts to count the bytes that are put on the heap, whether or not they are freed again. */
function countBytes() {
  const profiler = new GCProfiler();
  profiler.start();
  const start = getHeapStatistics().used_heap_size;
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  return () => {
    const grown = getHeapStatistics().used_heap_size - start;
    return profiler
      .stop()
      .statistics.reduce((sum, { beforeGC, afterGC }) => sum + used(beforeGC) - used(afterGC), grown);
  };
}

/** The mean cost of a reading. Throws if its outcome is not the one that is expected. */
async function measure(read, input, options, refusal, times = 1) {
  steps[0]++;
  const [counted, start] = [countBytes(), process.cpuUsage()];
  let outcome;
  for (let i = 0; i < times; i++)
    await (outcome = attemptAsync(() => read(input, options), OUR_ERRORS)).catch(() => {});
  const [{ user, system }, bytes] = [process.cpuUsage(start), counted()];
  const { error } = await outcome;
  if (refusal === undefined ? error : !refusal.test(error?.message ?? "")) throw error ?? new Error("it was accepted");
  return { seconds: (user + system) / 1e6 / times, bytes: bytes / times };
}

/** A string that was joined from parts is copied on its first use, which is no cost of the parser's. */
const flat = (input) => (typeof input === "string" ? Buffer.from(input).toString() : input);

async function run({ past, read, input, refusal }) {
  const costs = [];
  if (past) {
    const given = flat(input());
    costs.push(await measure(read, given, {}, refusal));
    // With room for every level, the stack or the input ends first. Either must be an error of ours.
    if (refusal === NESTED) costs.push(await measure(read, given, { maxDepth: 2 ** 30 }, /^/));
    return costs;
  }
  for (let round = 0; round < rounds; round++) {
    for (const [i, size] of sizes.entries()) {
      const cost = await measure(read, flat(input(size)), {}, refusal, repeats?.[i]);
      if (!(costs[i]?.seconds <= cost.seconds)) costs[i] = cost;
    }
  }
  return costs;
}

for (const [index, each] of CASES.entries()) {
  const { parser, name, past } = each;
  if (index < first || (only !== undefined && !new RegExp(only).test(`${parser}: ${name}`))) continue;
  parentPort.postMessage({ index, parser, name, past });
  const outcome = await run(each).then(
    (costs) => ({ seconds: costs.map(({ seconds }) => seconds), bytes: costs.map(({ bytes }) => bytes) }),
    (error) => ({ failure: `${error?.name}: ${error?.message} ${error?.detail ?? ""}`.trim().slice(0, 300) }),
  );
  parentPort.postMessage(outcome);
}
