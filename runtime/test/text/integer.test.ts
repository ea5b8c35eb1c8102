import fc from "fast-check";
import { expect, test } from "vitest";
import { integerText } from "../../src/formats/text/integer.js";

test("an integer has the digits that String gives it", () => {
  const edges = [0, -0, 999, 1000, -1000, 1_000_001, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, 2n ** 63n, "7"];
  const integers = fc.oneof(fc.integer(), fc.maxSafeInteger());
  fc.assert(
    fc.property(integers, (value) => void expect(integerText(value)).toBe(String(value))),
    { seed: 3, numRuns: 500, examples: edges.map((edge) => [edge]) },
  );
});
