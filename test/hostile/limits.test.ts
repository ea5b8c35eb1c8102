import { expect, test } from "vitest";
import { COMMANDS, runCommand } from "./commands.js";
import { runCases } from "./limits.js";

const sizes = [2000, 20_000];
const results = await runCases({ sizes });
const cases = (past) => results.filter((each) => each.past === past).map((each) => [each.parser, each.name, each]);

test.each(cases(true))("%s refuses %s under the heap limit", (_parser, _name, { failure }) => {
  expect(failure).toBeUndefined();
});

// Ten times is linear, and a hundred is the square. The megabytes are for what the engine allocates for itself.
const excess = ({ bytes }) => bytes[1] - (25 * bytes[0] + 4e6);

test.each(cases(false))("%s allocates in proportion to %s", async (parser, name, result) => {
  expect(result.failure).toBeUndefined();
  // Memory that the engine frees between collections can hide what the small input took. The square would show again.
  const only = `^${`${parser}: ${name}`.replace(/[^\w :]/g, ".")}$`;
  const [counted] = excess(result) < 0 ? [result] : await runCases({ sizes, only });
  expect(excess(counted)).toBeLessThan(0);
});

test.each(COMMANDS)("piqits %s ends in one line that names the limit", (_name, args, input, message) => {
  const { status, stdout, stderr } = runCommand(args, input);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^.{1,1500}\n$/);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
});
