import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { initAndGenerate } from "../generate.js";
import { whileListening } from "../listen.js";
import { installManager } from "../manager.js";
import { assertServes } from "../served.js";

export const bun: App = {
  name: "bun",
  recipe: "Bun",
  extension: "",
  source: ".",
  serves: true,
  async check(project) {
    await installManager(project, "bun@1.5.0");
    await project.run("bun", "add", project.tarball);
    // With --bun the command runs in Bun too, as it does on a machine without Node.
    await initAndGenerate(project, "bun", "--bun");
    await project.run("bun", "tsc");
    assertReport((await project.run("bun", "index.ts")).stdout);
    await whileListening(project, ["bun", "server.ts"], /127\.0\.0\.1:(\d+)\//, assertServes);
  },
};
