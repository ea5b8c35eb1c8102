import type { App } from "../app.js";
import { readOutput } from "../browser.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";

export const vite: App = {
  name: "vite",
  recipe: "Vite",
  extension: ".ts",
  async check(project) {
    await setUpWithNpm(project);
    await project.run("npx", "tsc");
    await project.run("npx", "vite", "build");
    assertReport(await readOutput(`${project.url}/index.html`));
  },
};
