import { build } from "esbuild";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Bundles a program against the runtime's source, so that no build has to come first. In the program, `#gen/` is
 * the fixtures generated with the `optimize` setting given.
 */
export function bundleSource(optimize, options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    logLevel: "error",
    alias: { "piqits/runtime": "./runtime/src", "#gen": `./test/gen/${optimize}` },
    ...options,
  });
}
