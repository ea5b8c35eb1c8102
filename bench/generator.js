// How long generating takes, and how long tsc takes on the result.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  GOOGLE,
  LARGE_API,
  PLUGINS,
  ROOT,
  largeApiFiles,
  printTable,
  run,
  runPlugin,
  scratch,
  timeInTurns,
} from "./support.js";

function tsc(folder) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  run(process.execPath, ["--max-old-space-size=8192", join(ROOT, "node_modules/typescript/bin/tsc"), "-p", folder]);
}

export function generator() {
  const files = largeApiFiles();
  const names = Object.keys(PLUGINS);
  const out = scratch("generator");
  const each = (task, only = names) => Object.fromEntries(only.map((name) => [name, () => task(name)]));
  const large = timeInTurns(
    each((name) => runPlugin(name, GOOGLE, files, join(out, "large", name))),
    3,
  );
  const example = join(ROOT, "examples/addressbook");
  const small = timeInTurns(
    each((name) => runPlugin(name, example, ["addressbook.proto"], join(out, "small", name))),
    7,
  );

  // ts-proto always writes the imports too, so both are checked with them.
  runPlugin("piqits", GOOGLE, files, join(out, "large/piqits"), "include_imports=true");
  const checks = timeInTurns(
    each((name) => tsc(join(out, "large", name)), ["piqits", "ts-proto"]),
    3,
  );

  const row = (label, times) => [label, ...names.map((name) => times[name]?.toFixed(2) ?? "")];
  printTable(
    "Generating, in seconds with protoc",
    ["", ...names],
    [
      row(`\`${LARGE_API}\`, ${files.length} files`, large),
      row("one small file", small),
      row("`tsc` on that API", checks),
    ],
  );
}
