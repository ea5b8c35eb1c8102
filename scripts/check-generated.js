// Holds all of test/gen to the strict type check, under each module resolution.
import { RESOLUTIONS, typecheck } from "../test/support/typecheck.js";

for (const [name, options] of Object.entries(RESOLUTIONS)) {
  const complaints = typecheck(["test/gen"], options);
  console.log(`${name}: ${complaints ? `\n${complaints}` : "ok"}`);
  if (complaints) process.exitCode = 1;
}
