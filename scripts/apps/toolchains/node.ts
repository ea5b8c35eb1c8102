import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";

export const node: App = {
  name: "node",
  recipe: "Node with type stripping",
  extension: ".ts",
  newestNode: true,
  async check(project) {
    await setUpWithNpm(project);
    await project.run("npx", "tsc");
    assertReport((await project.run("node", "src/main.ts")).stdout);
  },
};
