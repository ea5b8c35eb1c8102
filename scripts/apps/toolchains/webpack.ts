import type { App } from "../app.js";
import { readOutput } from "../browser.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";

export const webpack: App = {
  name: "webpack",
  recipe: "webpack",
  extension: "",
  async check(project) {
    await setUpWithNpm(project);
    // ts-loader checks the types.
    await project.run("npx", "webpack");
    assertReport(await readOutput(`${project.url}/index.html`));
  },
};
