import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "../..");

/** What generated code promises to pass. */
export const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

export const RESOLUTIONS = {
  nodenext: { module: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

/** Runs tsc on files and folders, against the runtime's source, and gives its complaints. */
export function typecheck(paths, options = RESOLUTIONS.nodenext) {
  const runtime = join(root, "runtime/src");
  const compilerOptions = {
    ...STRICT,
    target: "es2022",
    lib: ["es2024"],
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    skipLibCheck: true,
    noEmit: true,
    paths: {
      "piqits/runtime": [join(runtime, "index.ts")],
      "piqits/runtime/v1": [join(runtime, "v1.ts")],
      "piqits/runtime/*": [join(runtime, "*/index.ts")],
    },
    ...options,
  };
  const folder = mkdtempSync(join(tmpdir(), "piqits-tsc-"));
  try {
    const include = paths.map((path) => resolve(root, path));
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include }));
    const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
    const result = spawnSync(process.execPath, [tsc, "-p", folder], {
      cwd: root,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return result.status === 0 ? "" : result.stdout + result.stderr || `tsc ended with ${result.signal}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
