import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";
import { whileListening } from "../listen.js";
import { installManager } from "../manager.js";
import { assertServes } from "../served.js";

export const deno: App = {
  name: "deno",
  recipe: "Deno",
  extension: ".ts",
  source: ".",
  serves: true,
  async check(project) {
    await installManager(project, "deno@2.9.6");
    // Deno installs no tarball itself.
    await setUpWithNpm(project);
    await project.run("deno", "check", "main.ts");
    assertReport((await project.run("deno", "run", "--allow-net=127.0.0.1", "main.ts", project.url)).stdout);
    const serve = ["deno", "run", "--allow-net=127.0.0.1", "server.ts"] as const;
    await whileListening(project, serve, /127\.0\.0\.1:(\d+)\//, assertServes);
  },
};
