// Writes the generated code and the data of a new sample in test/surface, from its schemas/ and its program.ts.
// A sample stands for what users of a release have, so one that is written is never written again.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

interface Program {
  readonly FORMATS: Record<string, unknown>;
  readonly MODES: Record<string, unknown>;
  samples(modules: unknown): Record<string, { codec: unknown; value: unknown }>;
  write(codec: unknown, value: unknown, format: unknown): Uint8Array;
}

function refuse(reason: string): never {
  console.error(reason);
  process.exit(1);
}

const folder: string = process.argv[2] ?? refuse("usage: npm run freeze -- FOLDER");
const schemas = join(folder, "schemas");
if (existsSync(join(folder, "data"))) refuse(`${folder} is frozen already; make a new sample beside it`);
if (!existsSync(schemas)) refuse(`${folder} has no folder of schemas`);

const files = readdirSync(schemas).map((name) => join(schemas, name));
for (const optimize of ["speed", "size"]) {
  const flags = ["-I", schemas, "-o", join(folder, optimize), "--optimize", optimize];
  execFileSync(process.execPath, ["bin/piqits.js", "gen", ...flags, ...files], { stdio: "inherit" });
}

const { FORMATS, MODES, samples, write }: Program = await import(pathToFileURL(resolve(folder, "program.ts")).href);
mkdirSync(join(folder, "data"));
for (const [name, { codec, value }] of Object.entries(samples(MODES.speed))) {
  for (const [ending, format] of Object.entries(FORMATS)) {
    writeFileSync(join(folder, `data/${name}.${ending}`), write(codec, value, format));
  }
}
