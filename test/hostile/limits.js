import { bundle, isolated } from "./isolate.js";

/**
 * Runs the cases under the heap limit. Each gives `{ parser, name, past }` with a `failure`, or else with lists of the
 * CPU `seconds` that it took and of the `bytes` that it allocated.
 *
 * A case past a limit has those with the default `maxDepth` and, if it nests, with a raised one. A large case has the
 * best of `rounds` at each of `sizes`, where a round is the mean of that size's `repeats`.
 * `only` is a pattern for `parser: name`.
 */
export async function runCases({ sizes, repeats, rounds = 1, only, maxSeconds = 30 }) {
  const { file, remove } = await bundle("limits-worker");
  const results = [];
  const onMessage = (message) => ("index" in message ? results.push(message) : Object.assign(results.at(-1), message));
  try {
    for (let first = 0; ; first = results.at(-1).index + 1) {
      const failure = await isolated(file, { first, only, sizes, repeats, rounds }, { maxSeconds, onMessage });
      if (failure === undefined) return results;
      if (!(results.at(-1)?.index >= first)) throw new Error(failure);
      results.at(-1).failure = failure;
    }
  } finally {
    remove();
  }
}
