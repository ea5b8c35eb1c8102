import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { initAndGenerate } from "../generate.js";
import { installManager } from "../manager.js";

export const pnpm: App = {
  name: "pnpm",
  recipe: "pnpm",
  extension: ".js",
  async check(project) {
    await installManager(project, "pnpm@12.30.1");
    await project.run("pnpm", "add", project.tarball);
    await initAndGenerate(project, "pnpm");
    await project.run("pnpm", "tsc");
    assertReport((await project.run("node", "dist/main.js")).stdout);
  },
};
