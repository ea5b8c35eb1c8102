import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { GeneratedFile } from "piqits";

/** What generated code exports, which the compiler has not seen. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Data = any;

/** Runs generated files, and gives the exports of each by its path. They are gone from the disk afterwards. */
export async function importGenerated(files: readonly GeneratedFile[]): Promise<Record<string, Data>> {
  // Inside the package, so that Node finds `piqits` by its own name.
  const parent = join(import.meta.dirname, "../test/gen");
  mkdirSync(parent, { recursive: true });
  const out = mkdtempSync(join(parent, "script-"));
  try {
    for (const { path, content } of files) {
      mkdirSync(dirname(join(out, path)), { recursive: true });
      writeFileSync(join(out, path), content);
    }
    const entries = files.map(async ({ path }) => [path, await import(pathToFileURL(join(out, path)).href)]);
    return Object.fromEntries(await Promise.all(entries));
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
