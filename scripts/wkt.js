// Generates the well-known types in the runtime. With --check, it fails if they are stale.
import { spawnSync } from "node:child_process";
import { WELL_KNOWN_FILES } from "../dist/esm/packages/proto/src/index.js";

const include = "node_modules/protoc/include";
const flags = ["-I", include, "-o", "runtime/src/known", "--runtime", "..", ...process.argv.slice(2)];
const files = WELL_KNOWN_FILES.map((name) => `${include}/${name}`);
process.exitCode =
  spawnSync(process.execPath, ["bin/piqits.js", "gen", ...flags, ...files], { stdio: "inherit" }).status ?? 1;
