// How the build bundles `@bufbuild/protoplugin`: without the TypeScript compiler that it would load and install.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const PROTOPLUGIN = "packages/proto/src/protoplugin.ts";

/**
 * The licence notices at the top of files of one of Buf's packages.
 * @param {string} name
 * @param {string[]} files
 * @returns {string}
 */
export function noticeOf(name, ...files) {
  const top = (file) =>
    /^(\/\/.*\n)+/.exec(readFileSync(new URL(file, import.meta.resolve(`@bufbuild/${name}`)), "utf8"))[0];
  return [`// This file includes parts of @bufbuild/${name}:\n`, ...files.map(top)].join("\n");
}

/** @type {import("esbuild").Plugin} */
const withoutCompiler = {
  name: "protoplugin without its compiler",
  setup(build) {
    const path = fileURLToPath(import.meta.resolve("@bufbuild/protoplugin"));
    build.onResolve({ filter: /^@bufbuild\/protoplugin$/ }, () => ({ path, sideEffects: false }));
    // The package falls back on this only for a plugin that has no `transpile`.
    build.onLoad({ filter: /protoplugin.dist.esm.transpile\.js$/ }, () => ({
      contents: "export const transpile = undefined;",
    }));
  },
};

/** Options for esbuild. */
export const withProtoplugin = { plugins: [withoutCompiler], banner: { js: noticeOf("protoplugin", "index.js") } };
