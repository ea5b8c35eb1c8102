import assert from "node:assert/strict";
import type { Project } from "./app.js";

/** All that a user does after installing. `launcher` is the package manager's way to start a command. */
export async function initAndGenerate(project: Project, launcher: string, ...args: string[]): Promise<void> {
  await project.run(launcher, ...args, "piqits", "init");
  const { stderr } = await project.run(launcher, ...args, "piqits", "gen");
  const warnings = stderr.split("\n").filter((line) => line !== "" && !line.startsWith("npm warn"));
  assert.deepEqual(warnings, [], `piqits gen warns after piqits init:\n${stderr}`);
}

export async function setUpWithNpm(project: Project): Promise<void> {
  await project.run("npm", "install", project.tarball);
  await initAndGenerate(project, "npx");
}
