import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { initAndGenerate } from "../generate.js";
import { installManager } from "../manager.js";

export const yarn: App = {
  name: "yarn",
  recipe: "Yarn",
  extension: ".js",
  async check(project) {
    await installManager(project, "@yarnpkg/cli-dist@4.18.1");
    // Yarn reads none of npm's settings.
    project.env.YARN_NPM_REGISTRY_SERVER = (await project.run("npm", "config", "get", "registry")).stdout.trim();
    await project.run("yarn", "add", `piqits@file:${project.tarball}`);
    await initAndGenerate(project, "yarn");
    await project.run("yarn", "tsc");
    assertReport((await project.run("yarn", "node", "dist/main.js")).stdout);
  },
};
