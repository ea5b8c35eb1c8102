// Feeds each parser mutations of valid input. The only outcomes allowed are a value that reads back, or our own error.
import { isUtf8 } from "node:buffer";
import { createHash, randomInt } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundle, cpuSeconds, isolated } from "../test/hostile/isolate.js";
import { root } from "./bundle-source.js";

const USAGE = "usage: npm run fuzz -- [TARGET…] [--seconds N] [--seed N] [--large] [--replay FILE]";
const FINDINGS = "test/gen/findings";
/** The CPU time that one input may take. */
const HANG_SECONDS = 3;

function report(target, { reader, input, report }) {
  const path = `${FINDINGS}/${target}-${createHash("sha256").update(input).digest("hex").slice(0, 8)}`;
  mkdirSync(join(root, FINDINGS), { recursive: true });
  writeFileSync(join(root, path), input);
  const bytes = Buffer.from(input);
  const isText = isUtf8(bytes) && bytes.filter((byte) => byte < 32 && byte !== 10).length * 10 <= bytes.length;
  const spelled = isText ? JSON.stringify(bytes.toString()) : `hex ${bytes.toString("hex")}`;
  const shown = spelled.replace(/(.{1,80}?)\1{20,}/g, (run, part) => `«${part}» × ${run.length / part.length} `);
  console.log(`\n${target} (${reader}): ${report.trim().replaceAll("\n", "\n    ")}`);
  console.log(`  input: ${shown.slice(0, 600)}${shown.length > 600 ? "…" : ""}`);
  console.log(`  again: npm run fuzz -- ${target} --replay ${path}\n`);
  process.exitCode = 1;
}

async function run(file, target, settings) {
  const current = {
    head: new Uint32Array(new SharedArrayBuffer(8)),
    bytes: new Uint8Array(new SharedArrayBuffer(1 << 20)),
  };
  const heard = { findings: 0 };
  const start = cpuSeconds();
  function onMessage(message) {
    Object.assign(heard, message);
    if (message.finding === undefined) return;
    heard.findings++;
    report(target, message.finding);
  }
  const cause = await isolated(file, { target, current, ...settings }, { maxSeconds: HANG_SECONDS, onMessage });
  if (cause !== undefined) {
    const [index, length] = current.head;
    report(target, { reader: heard.readers?.[index], input: current.bytes.slice(0, length), report: cause });
    return console.log(`${target}: stopped`);
  }
  const { runs, accepted } = heard.counts;
  const share = `${Math.round((100 * accepted) / runs)}% accepted`;
  console.log(
    `${target}: ${runs} runs in ${Math.round(cpuSeconds() - start)} s of CPU, ${share}, ${heard.findings} findings`,
  );
}

async function main(file) {
  const text = { type: "string" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seconds: text, seed: text, replay: text, large: { type: "boolean" } },
  });
  const [seconds, seed] = [values.seconds ?? 600, values.seed ?? randomInt(2 ** 31)].map(Number);
  if (!(seconds > 0 && Number.isInteger(seed)))
    throw new Error("--seconds takes a positive number, and --seed a whole one");
  const replay = values.replay === undefined ? undefined : new Uint8Array(readFileSync(values.replay));

  let known;
  const cause = await isolated(file, {}, { maxSeconds: Infinity, onMessage: ({ targets }) => (known = targets) });
  if (cause !== undefined) throw new Error(cause);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`no target "${unknown}"; there are ${known.join(", ")}`);

  if (replay === undefined) console.log(`seed ${seed}, ${seconds} s for each target`);
  for (const target of positionals.length > 0 ? positionals : known)
    await run(file, target, { ...values, seed, seconds, replay });
}

const { file, remove } = await bundle("fuzz-worker");
process.on("exit", remove).on("SIGINT", () => process.exit(130));
await main(file).catch((error) => {
  console.error(`${error.message}\n${USAGE}`);
  process.exitCode = 2;
});
