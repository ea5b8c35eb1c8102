import { build } from "esbuild";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Bundles a program against the runtime's source, so that no build has to come first. In the program, `#gen/` is
 * the folder of test/gen that is given, such as `speed`.
 */
export function bundleSource(generated, options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    logLevel: "error",
    alias: { "piqits/runtime": "./runtime/src", "#gen": `./test/gen/${generated}` },
    ...options,
  });
}
