// A target is a list of readers: `{ name, kind, words, seeds(seed), check(bytes) }`, where `kind` is "text" or
// "binary". `check` gives the error if the input is properly refused, and throws if a promise is broken.
import { mutate, pump } from "./mutate.js";
import { Violation } from "./outcome.js";
import { createRandom } from "./random.js";

/** How many inputs a reader keeps to mutate further, besides its seeds. */
const KEPT = 200;
const MAX_KEPT_SIZE = 4096;
/** How many bytes may be read to shrink one finding. Each run counts for a thousand more. */
const SHRINKING_BUDGET = 6_000_000;

/** A message without the parts that depend on the input. */
const gist = (message) =>
  message
    .slice(0, 300)
    .replace(/^(\S+: )+|"(\\.|[^"\\])*"|\S*[\d./]\S*/g, "")
    .slice(0, 60);

function findingOf(error) {
  if (error instanceof Violation) return { key: error.message, report: `${error.message}\n${error.detail}` };
  const [, ...frames] = String(error?.stack).split(/\n\s+(?=at )/);
  const report = [`${error?.name}: ${String(error?.message).slice(0, 300)}`, ...frames.slice(0, 6)].join("\n");
  return { key: `${error?.name}: ${gist(String(error?.reason ?? error?.message))}`, report };
}

/** `{ refused }`, which is the error if there was one, or `{ finding }`. */
export async function judge(reader, input) {
  try {
    return { refused: await reader.check(new Uint8Array(input)) };
  } catch (error) {
    return { finding: findingOf(error) };
  }
}

/** Cuts ever smaller parts out of an input for as long as it fails in the same way. */
async function shrink(run, input, finding) {
  let budget = SHRINKING_BUDGET;
  for (let size = input.length >> 1; size > 0; size = size > 16 ? size >> 1 : size - 1) {
    for (let at = 0; at + size <= input.length && budget > 0; budget -= input.length + 1000) {
      const smaller = Buffer.concat([input.subarray(0, at), input.subarray(at + size)]);
      const outcome = await run(smaller);
      if (outcome.finding?.key === finding.key) [input, finding] = [smaller, outcome.finding];
      else at += size > 16 || input.length > 200 ? size : 1;
    }
  }
  return { input, report: finding.report };
}

/**
 * Runs mutated inputs while `more(runs)` holds. `onInput(index, input)` hears of each before it is read, and
 * `onFinding({ reader, input, report })` of the first of each sort of failure. With `large`, a part of each input
 * is repeated many times.
 */
export async function fuzz(readers, { seed, more, large = false, onFinding, onInput = (_index, _input) => {} }) {
  const random = createRandom(seed);
  const allSeeds = await Promise.all(readers.map((reader) => reader.seeds(seed)));
  const states = readers.map((reader, index) => ({
    seeds: allSeeds[index].map((input) => Buffer.from(input)),
    words: (reader.words ?? []).map((word) => Buffer.from(word).toString("latin1")),
    kept: [],
    refusals: new Set(),
  }));
  const found = new Set();
  const counts = { runs: 0, accepted: 0 };

  for (; more(counts.runs); counts.runs++) {
    const index = counts.runs % readers.length;
    const reader = readers[index];
    const { seeds, words, kept, refusals } = states[index];
    const any = () => random.pick(kept.length > 0 && random.below(2) ? kept : seeds);
    const run = (input) => (onInput(index, input), judge(reader, input));

    const small = large && random.below(2) ? any() : mutate(any(), reader.kind, { random, words, other: any() });
    const input = large ? pump(small, reader.kind, random) : small;
    const { refused, finding } = await run(input);
    if (finding !== undefined) {
      if (!found.has(finding.key)) onFinding({ reader: reader.name, ...(await shrink(run, input, finding)) });
      found.add(finding.key);
      continue;
    }
    if (refused === undefined) counts.accepted++;
    // An input that was read, or refused in a new way, has come far into the parser.
    const isNew = refused === undefined || refusals.size < refusals.add(gist(refused.reason ?? refused.message)).size;
    if (isNew && input.length <= MAX_KEPT_SIZE) kept[kept.length < KEPT ? kept.length : random.below(KEPT)] = input;
    if (refusals.size > 10 * KEPT) refusals.clear();
  }
  return counts;
}
