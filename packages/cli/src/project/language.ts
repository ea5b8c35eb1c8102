import { readFileSync } from "node:fs";
import { isOutputName } from "#plugin";
import type { Choice } from "./choice.js";
import { chooseImportExtension } from "./import-extension.js";
import { scriptsOf, toolIn, type Project } from "./project.js";
import { BUN, DENO, FRONT_ENDS, JEST, METRO, TYPESCRIPT, WEBPACK, WRANGLER } from "./tools.js";
import type { Tsconfig } from "./tsconfig.js";

/** A project's habits show in far fewer files than a large one has. */
const SAMPLE = 200;

/** The kind of files to write, and how they import each other. `files` are those of the project. */
export function chooseLanguage(project: Project, tsconfig: Tsconfig | undefined, files: readonly string[]): Choice[] {
  const sources = files.filter((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file) && !isOutputName(file));
  const hasOutput = files.some((file) => file.endsWith("_piqi.ts"));
  const isTypeScript =
    tsconfig !== undefined ||
    sources.length > 0 ||
    hasOutput ||
    toolIn(project, [TYPESCRIPT, DENO, BUN]) !== undefined ||
    scriptsOf(project).some((script) => /\.[cm]?ts\b/.test(script));
  if (!isTypeScript) {
    const reason = "the project has no TypeScript; editors still read the .d.ts files";
    return [{ key: "target", value: ["js", "dts"], reason }, chooseImportStyle(project)];
  }
  const importsByName = (file: string): boolean =>
    /\bfrom\s*["']\.\.?\/[^"'\n]*\.ts["']/.test(readFileSync(file, "utf8"));
  return [
    chooseImportExtension(project, tsconfig, { importer: sources.slice(0, SAMPLE).find(importsByName), hasOutput }),
  ];
}

function chooseImportStyle(project: Project): Choice {
  const choose = (value: string, reason: string): Choice => ({ key: "jsImportStyle", value, reason });
  const { type } = project.manifest;
  if (type === "module") return choose("module", 'package.json has "type": "module"');
  // webpack obeys "type", and Jest takes ES modules only through Babel.
  const webpack = type === undefined && !toolIn(project, [JEST]) ? [WEBPACK] : [];
  const bundler = toolIn(project, [METRO, WRANGLER, ...webpack, ...(toolIn(project, [WEBPACK]) ? [] : FRONT_ENDS)]);
  if (bundler !== undefined) return choose("module", `a ${bundler} project is bundled, and ES modules bundle smaller`);
  return choose("legacy_commonjs", 'without "type": "module" in package.json, a .js file is CommonJS');
}
