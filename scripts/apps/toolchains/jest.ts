import assert from "node:assert/strict";
import type { App } from "../app.js";
import { REPORT } from "../expected.js";
import { setUpWithNpm } from "../generate.js";

export const jest: App = {
  name: "jest",
  recipe: "Jest",
  extension: "",
  async check(project) {
    await setUpWithNpm(project);
    project.env.EXPECTED_REPORT = JSON.stringify(REPORT);
    // ts-jest checks the types of each file that it compiles.
    const { stderr } = await project.run("npx", "jest");
    assert.match(stderr, /^Tests: +2 passed, 2 total$/m);
  },
};
