// Fills runtime/ for `npm pack` or `npm publish` there: the runtime's part of a fresh build, and the licence.
import { cpSync, rmSync } from "node:fs";

// The build also moves to the root folder.
await import("./build.js");

rmSync("runtime/dist", { recursive: true, force: true });
for (const format of ["esm", "cjs"]) {
  cpSync(`dist/${format}/runtime/src`, `runtime/dist/${format}`, { recursive: true });
}
cpSync("dist/cjs/package.json", "runtime/dist/cjs/package.json");
cpSync("LICENSE", "runtime/LICENSE");
