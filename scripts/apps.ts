// Builds real projects from the packed tarball, each set up as its toolchain's starter would be, and runs them.
// Usage: npm run test:apps [-- NAME...] [--quick] [--keep]. With no name, all run. See docs/toolchains.md.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { APPS } from "./apps/list.js";
import { createProject } from "./apps/project.js";
import { assertRecipe } from "./apps/recipe.js";
import { startServer } from "./apps/server.js";
import { copySource, pack } from "./packaging/pack.js";
import { step } from "./packaging/run.js";

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: "boolean" }, keep: { type: "boolean" } },
});
const known = APPS.map(({ name }) => name);
const unknown = names.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No app is called ${unknown.join(" or ")}. The apps are ${known.join(", ")}.`);
  process.exit(2);
}
const chosen = APPS.filter(({ name, slow }) => (names.length > 0 ? names.includes(name) : !(flags.quick && slow)));

const scratch = mkdtempSync(join(tmpdir(), "piqits-apps-"));
const tarball = await step("pack piqits", async () => {
  const source = join(scratch, "source");
  await copySource(source);
  return pack(source, ".");
});

let failed = 0;
for (const app of chosen) {
  const folder = join(scratch, app.name);
  const server = await startServer(folder);
  try {
    await step(app.name, async () => {
      const project = await createProject(app, { folder, tarball, url: server.url });
      await app.check(project);
      assertRecipe(app, project);
    });
    if (!flags.keep) rmSync(folder, { recursive: true });
  } catch (error) {
    failed++;
    console.error(`FAILED  ${app.name}\n${(error as Error).message}`);
  } finally {
    server.close();
  }
}

if (failed > 0 || flags.keep) console.log(`The projects are kept in ${scratch}`);
else rmSync(scratch, { recursive: true });
const skipped = APPS.filter((app) => !chosen.includes(app)).map(({ name }) => name);
if (skipped.length > 0) console.log(`Skipped: ${skipped.join(", ")}`);
console.log(`apps: ${chosen.length - failed} passed, ${failed} failed, ${skipped.length} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
