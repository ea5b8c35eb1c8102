// Writes the generated code and the data of test/surface/frozen. They stand for what users of the first release have,
// so once that is out, this is only for a sample of a later version: pass a copy of the folder.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [folder = "test/surface/frozen"] = process.argv.slice(2);
const schemas = join(folder, "schemas");
const files = readdirSync(schemas).map((name) => join(schemas, name));

for (const optimize of ["speed", "size"]) {
  const flags = ["-I", schemas, "-o", join(folder, optimize), "--optimize", optimize];
  execFileSync(process.execPath, ["bin/piqits.js", "gen", ...flags, ...files], { stdio: "inherit" });
}

const { FORMATS, MODES, samples, write } = await import(pathToFileURL(resolve(folder, "program.ts")));
mkdirSync(join(folder, "data"), { recursive: true });
for (const [name, { codec, value }] of Object.entries(samples(MODES.speed))) {
  for (const [ending, format] of Object.entries(FORMATS)) {
    writeFileSync(join(folder, `data/${name}.${ending}`), write(codec, value, format));
  }
}
