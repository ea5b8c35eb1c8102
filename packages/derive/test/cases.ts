import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { temporaryFolder } from "../../../test/support/temporary.js";
import { moduleOf } from "../src/module.js";
import { openProject } from "../src/project.js";

/** A folder with these files, for the length of a test file. */
export function folderWith(files) {
  const folder = temporaryFolder("piqits-derive-");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Gives a function that derives any one of these texts. They share a project, since opening one is slow. */
export function deriver(texts, helpers = {}) {
  const names = texts.map((_, index) => `case${index}.ts`);
  const folder = folderWith({ ...helpers, ...Object.fromEntries(names.map((name, index) => [name, texts[index]])) });
  const paths = names.map((name) => join(folder, name));
  const { program, sources } = openProject(paths, undefined);
  return (text) => {
    const warnings = new Set();
    const warn = (reason, { line, column }) => warnings.add(`${line}:${column}: ${reason}`);
    const module = moduleOf(sources[texts.indexOf(text)], program, { source: "types.ts", out: folder, warn });
    return { module, warnings: [...warnings] };
  };
}
