// Fills runtime/ for `npm pack` or `npm publish` there: the runtime's part of a fresh build, and the licence.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { commonJsManifest } from "./commonjs-manifest.js";

// The build also moves to the root folder.
await import("./build.js");

rmSync("runtime/dist", { recursive: true, force: true });
for (const format of ["esm", "cjs"]) {
  cpSync(`dist/${format}/runtime/src`, `runtime/dist/${format}`, { recursive: true });
}
writeFileSync("runtime/dist/cjs/package.json", commonJsManifest("."));
cpSync("LICENSE", "runtime/LICENSE");
