// The thread of limits.js. It runs the cases from `first` on, and reports each.
import { parentPort, workerData } from "node:worker_threads";
import { NESTED } from "./cases/build.js";
import { CASES } from "./cases/index.js";
import { attemptAsync } from "./outcome.js";

const OUR_ERRORS = ["ParseError", "GenError", "SourceError", "RpcError"];
const { first, only, sizes, rounds, steps } = workerData;

/** The CPU seconds of one reading. Throws if the outcome is not the one that is expected. */
async function measure(read, input, options, refusal) {
  steps[0]++;
  const start = process.cpuUsage();
  const { error } = await attemptAsync(() => read(input, options), OUR_ERRORS);
  const { user, system } = process.cpuUsage(start);
  if (refusal === undefined ? error : !refusal.test(error?.message ?? "")) throw error ?? new Error("it was accepted");
  return (user + system) / 1e6;
}

async function run({ past, read, input, refusal }) {
  if (past) {
    const seconds = [await measure(read, input(), {}, refusal)];
    // With room for every level, the stack or the input ends first. Either must be an error of ours.
    if (refusal === NESTED) seconds.push(await measure(read, input(), { maxDepth: 2 ** 30 }, /^/));
    return seconds;
  }
  const seconds = sizes.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [i, size] of sizes.entries())
      seconds[i] = Math.min(seconds[i], await measure(read, input(size), {}, refusal));
  }
  return seconds;
}

for (const [index, each] of CASES.entries()) {
  const { parser, name, past } = each;
  if (index < first || (only !== undefined && !new RegExp(only).test(`${parser}: ${name}`))) continue;
  parentPort.postMessage({ index, parser, name, past });
  const outcome = await run(each).then(
    (seconds) => ({ seconds }),
    (error) => ({ failure: `${error?.name}: ${error?.message} ${error?.detail ?? ""}`.trim().slice(0, 300) }),
  );
  parentPort.postMessage(outcome);
}
