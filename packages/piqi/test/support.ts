import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { temporaryFolder } from "../../../test/support/temporary.js";
import { PiqiLoader } from "../src/index.js";

/** A folder of these files, for the length of a test file. */
export function folder(files) {
  const root = temporaryFolder("piqi é ");
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** Loads `m.piqi` from a text, or the first of several files. Paths in messages start from their folder. */
export function load(files, options = {}) {
  const all = typeof files === "string" ? { "m.piqi": files } : files;
  const root = folder(all);
  const relative = (text) => text.replaceAll(root + sep, "").replaceAll(root, "ROOT");
  const warnings = [];
  const loader = new PiqiLoader({
    ...options,
    includes: options.includes?.map((path) => join(root, path)),
    piqiPath: options.piqiPath && join(root, options.piqiPath),
    onWarning: (warning) => warnings.push(relative(warning.message)),
  });
  try {
    const module = loader.loadFile(join(root, Object.keys(all)[0]));
    const type = (name) => module.types.find(({ path }) => path[0] === name);
    return { loader, module, warnings, type, root };
  } catch (error) {
    error.message = relative(error.message);
    throw error;
  }
}

/** Piq without its layout. */
export const flat = (text) => text.replace(/\s+/g, " ").trim();
