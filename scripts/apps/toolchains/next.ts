import type { App } from "../app.js";
import { readOutput } from "../browser.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";
import { whileListening } from "../listen.js";
import { assertServes } from "../served.js";

export const next: App = {
  name: "next",
  recipe: "Next.js",
  extension: "",
  source: ".",
  slow: true,
  serves: true,
  async check(project) {
    await setUpWithNpm(project);
    await project.run("npx", "next", "build");
    const start = ["next", "start", "--hostname", "127.0.0.1", "--port", "0"] as const;
    await whileListening(project, start, /127\.0\.0\.1:(\d+)[^]*Ready/, async (url) => {
      assertReport(await readOutput(`${url}/server`));
      assertReport(await readOutput(`${url}/client`));
      await assertServes(url, "/api");
    });
  },
};
