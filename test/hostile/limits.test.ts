import { expect, test } from "vitest";
import { COMMANDS, runCommand } from "./commands.js";
import { runCases } from "./limits.js";

const results = await runCases({ sizes: [2000, 20_000] });
const cases = (past) => results.filter((each) => each.past === past).map((each) => [each.parser, each.name, each]);

test.each(cases(true))("%s refuses %s under the heap limit", (_parser, _name, { failure }) => {
  expect(failure).toBeUndefined();
});

test.each(cases(false))("%s allocates in proportion to %s", (_parser, _name, { failure, bytes }) => {
  expect(failure).toBeUndefined();
  // Ten times is linear, and a hundred is the square. The megabytes are for what the engine allocates for itself.
  expect(bytes[1]).toBeLessThan(25 * bytes[0] + 4e6);
});

test.each(COMMANDS)("piqits %s ends in one line that names the limit", (_name, args, input, message) => {
  const { status, stdout, stderr } = runCommand(args, input);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^.{1,1500}\n$/);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
});
