import assert from "node:assert/strict";
import type { App } from "../app.js";

export const state: App = {
  name: "state",
  recipe: "Redux Toolkit and TanStack Query",
  extension: ".js",
  async check(project) {
    await project.run("npm", "install", project.tarball);
    // The same schemas twice: with the plain options of piqits.config.json, and with the defaults.
    await project.run("npx", "piqits", "gen");
    await project.run("npx", "piqits", "gen", "-I", "proto", "-o", "src/gen-defaults", "proto");
    await project.run("npx", "tsc");
    // Redux Toolkit checks nothing in production.
    project.env.NODE_ENV = "development";
    const tests = ["dist/redux.test.js", "dist/query.test.js"];
    const { stdout } = await project.run("node", "--test", "--test-reporter=tap", ...tests);
    assert.match(stdout, /^# pass 9$/m);
  },
};
