import { delimiter, join } from "node:path";
import type { Project } from "./app.js";

/** Installs a package manager or a runtime from its npm package, outside the project, and puts it on its path. */
export async function installManager(project: Project, nameAndVersion: string): Promise<void> {
  const prefix = `${project.folder}-manager`;
  await project.run("npm", "install", "--prefix", prefix, nameAndVersion);
  project.env.PATH = [join(prefix, "node_modules/.bin"), project.env.PATH].join(delimiter);
}
