import { describe, expect, test } from "vitest";
import { ParseError } from "../../runtime/src/core/errors.js";
import { fuzz } from "./engine.js";
import { attempt } from "./outcome.js";
import { TARGETS } from "./targets/index.js";

/** Fewer where each run compiles a schema. */
const RUNS = { piqi: 100, pib: 100, convert: 100 };

async function run(readers, runs) {
  const findings = [];
  const onFinding = ({ reader, input, report }) => findings.push({ reader, input: input.toString("latin1"), report });
  return { ...(await fuzz(readers, { seed: 1, more: (done) => done < runs, onFinding })), findings };
}

test.each(Object.keys(TARGETS))("%s reads mutated input as a value that reads back, or refuses it", async (name) => {
  const { runs, accepted, findings } = await run(TARGETS[name](), RUNS[name] ?? 400);
  expect(findings).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(runs);
});

describe("the fuzzer", () => {
  const failing = (error) => ({
    name: "faulty",
    kind: "text",
    words: ["§"],
    seeds: () => ["some words to start from"],
    check: (input) =>
      attempt(() => {
        if (Buffer.from(input).includes("§")) throw error;
      }).error,
  });

  test.each([
    [new RangeError("out of range"), "RangeError: out of range"],
    [new ParseError("somewhere"), "an error with no place"],
    [new ParseError("x".repeat(5000), { offset: 0 }), "a very long message"],
  ])("reports a fault once, with the least input that shows it (%#)", async (error, report) => {
    const { findings } = await run([failing(error)], 300);
    expect(findings).toEqual([{ reader: "faulty", input: "\xc2\xa7", report: expect.stringContaining(report) }]);
  });
});
