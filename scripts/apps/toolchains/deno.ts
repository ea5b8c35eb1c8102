import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";
import { installManager } from "../manager.js";

export const deno: App = {
  name: "deno",
  recipe: "Deno",
  extension: ".ts",
  source: ".",
  async check(project) {
    await installManager(project, "deno@2.9.6");
    // Deno installs no tarball itself.
    await setUpWithNpm(project);
    await project.run("deno", "check", "main.ts");
    assertReport((await project.run("deno", "run", "--allow-net=127.0.0.1", "main.ts", project.url)).stdout);
  },
};
