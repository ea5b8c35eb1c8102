import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

const TESTS = ["{runtime,packages/*}/test/**/*.test.ts", "test/**/*.test.ts"];

/** These replace globals or modules, so each needs a process of its own. The rest share one, and load the source once. */
const ISOLATED = ["test/engines/*.test.ts", "runtime/test/text/base64.test.ts"];

export default defineConfig({
  resolve: {
    // Generated fixtures import the package by name; tests run them against the source.
    alias: [
      // The build's copy does not load a TypeScript compiler, which would cost each test file most of a second.
      { find: /^@bufbuild\/protoplugin$/, replacement: source("dist/esm/packages/proto/src/protoplugin.js") },
      { find: /^piqits$/, replacement: source("index.ts") },
      { find: /^piqits\/proto$/, replacement: source("packages/proto-syntax/src/index.ts") },
      { find: /^piqits\/(load|validate)$/, replacement: source("packages/$1/src/index.ts") },
      { find: /^piqits\/runtime$/, replacement: source("runtime/src/index.ts") },
      { find: /^piqits\/runtime\/wkt$/, replacement: source("runtime/src/wkt/index.ts") },
      { find: /^piqits\/runtime\/(.+)$/, replacement: source("runtime/src/$1.ts") },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: TESTS, exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
    exclude: ["**/node_modules/**"],
    setupFiles: ["test/support/setup.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
