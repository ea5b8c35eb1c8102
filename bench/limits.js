// Times hostile input under a small heap: refusals past the limits, and growth below them. Prints Markdown.
// Usage: npm run build:js && npm run fixtures && node bench/limits.js [--all] [--only PATTERN]
import { parseArgs } from "node:util";
import { COMMANDS, runCommand } from "../test/hostile/commands.js";
import { HEAP_MB } from "../test/hostile/isolate.js";
import { runCases } from "../test/hostile/limits.js";
import { median, printTable } from "./support.js";

const SIZE = 100_000;
/** A case that costs less than this at the larger size has a ratio that is mostly noise. */
const [LEAST_SECONDS, LEAST_BYTES] = [0.02, 1e6];

const { all, only } = parseArgs({ options: { all: { type: "boolean" }, only: { type: "string" } } }).values;

function timeCommand([title, args, input, message]) {
  const start = performance.now();
  const { status, stderr } = runCommand(args, input);
  const result = { parser: "the command: wall time, with its start", name: title, past: true };
  if (status !== 1 || !message.test(stderr)) return { ...result, failure: stderr.slice(0, 300) };
  return { ...result, seconds: [(performance.now() - start) / 1000] };
}

// Ten small inputs against one large one: both then meet the garbage collector, and outlast a tick of the clock.
const results = await runCases({ sizes: [SIZE, 10 * SIZE], repeats: [10, 1], rounds: 2, only });
if (only === undefined) results.push(...COMMANDS.map(timeCommand));
for (const { parser, name, failure } of results.filter(({ failure }) => failure !== undefined)) {
  console.error(`${parser}: ${name}: ${failure}`);
  process.exitCode = 1;
}

/** The cases of each parser, or with `--all` each alone. */
function groups(past) {
  const found = new Map();
  for (const result of results.filter((each) => each.past === past && each.failure === undefined)) {
    const key = all ? `${result.parser}: ${result.name}` : result.parser;
    found.set(key, [...(found.get(key) ?? []), result]);
  }
  return [...found];
}

const ms = (seconds) => (seconds * 1000).toFixed(0);
const worst = (cases, figure) => cases.toSorted((a, b) => figure(b) - figure(a))[0];

printTable(
  `Input past a limit: ms of CPU until it is refused, under a ${HEAP_MB} MB heap`,
  ["parser", "cases", "slowest", "its input", "slowest with `maxDepth` raised"],
  groups(true).map(([parser, cases]) => {
    const { name, seconds } = worst(cases, (each) => each.seconds[0]);
    const raised = cases.flatMap((each) => each.seconds.slice(1));
    return [parser, cases.length, ms(seconds[0]), name, raised.length > 0 ? ms(Math.max(...raised)) : ""];
  }),
);

/** The median of a ratio, and the worst with its case. */
function growth(cases, figure, least) {
  const ratio = (each) => each[figure][1] / each[figure][0];
  const measured = cases.filter((each) => each[figure][1] >= least);
  if (measured.length === 0) return ["", ""];
  const steepest = worst(measured, ratio);
  return [median(measured.map(ratio)).toFixed(1), ratio(steepest).toFixed(1) + (all ? "" : ` (${steepest.name})`)];
}

printTable(
  "Awkward input within the limits, read and written again: cost at 1 MB over cost at 100 kB, where 10 is linear",
  ["parser", "cases", "time, median", "time, worst", "allocation, median", "allocation, worst", "slowest at 1 MB, ms"],
  groups(false).map(([parser, cases]) => [
    parser,
    cases.length,
    ...growth(cases, "seconds", LEAST_SECONDS),
    ...growth(cases, "bytes", LEAST_BYTES),
    ms(Math.max(...cases.map(({ seconds }) => seconds[1]))),
  ]),
);
