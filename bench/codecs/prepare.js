// Generates every contender's code for every workload, and the payloads, into bench/gen/codecs.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { BENCH, scratch } from "../support.js";
import { WORKLOADS } from "../workloads.js";
import { CONTENDERS, takes } from "./contenders.js";

const slug = (name) => name.replace(/\W/g, "-");

export const entryOf = (name) => join(BENCH, "gen/codecs", slug(name), "entry.js");

/** Gives each workload with its `bytes`, its `json` and our module for it, as `Root`. */
export async function prepare(names) {
  for (const name of names) {
    const base = scratch(`codecs/${slug(name)}`);
    const taken = WORKLOADS.filter((workload) => takes(name, workload));
    for (const workload of taken) {
      const folder = join(base, workload.name);
      mkdirSync(folder);
      writeFileSync(join(folder, "schema.proto"), workload.schema);
      CONTENDERS[name].generate(folder, folder);
      const entryPoints = readdirSync(folder)
        .filter((file) => file.endsWith(".ts"))
        .map((file) => join(folder, file));
      if (entryPoints.length > 0)
        buildSync({ entryPoints, outdir: folder, format: "esm", target: "es2022", logLevel: "error" });
      writeFileSync(join(folder, "operations.js"), CONTENDERS[name].source(workload.root));
    }
    const imports = taken.map(({ name }, index) => `import * as w${index} from "./${name}/operations.js";`);
    const members = taken.map(({ name }, index) => `${JSON.stringify(name)}: w${index}`);
    writeFileSync(entryOf(name), `${imports.join("\n")}\nexport default { ${members.join(", ")} };\n`);
  }
  const { protoJson } = await import("piqits/runtime");
  return Promise.all(
    WORKLOADS.map(async (workload) => {
      const types = await import(pathToFileURL(join(entryOf("piqits"), "..", workload.name, "schema_piqi.js")));
      const Root = types[workload.root.split(".").at(-1)];
      const bytes = workload.bytes ?? Root.gen(Root.make(workload.make()));
      return { ...workload, Root, bytes, json: Root.gen(Root.parse(bytes), protoJson) };
    }),
  );
}
