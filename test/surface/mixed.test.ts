// Files from the first release's generator, which test/surface/frozen-imports keeps, beside files from today's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { generate } from "../../index.js";
import { project } from "../generator/project.js";
import { protocEncode } from "../support/protoc.js";
import { typecheck } from "../support/typecheck.js";

const SAMPLE = join(import.meta.dirname, "frozen-imports");
const SCHEMAS = join(SAMPLE, "schemas");

// The long name makes the writer's buffer grow in the middle of the imported type.
const PART = `name: "${"é".repeat(900)}" stock: -5000000000 sizes: [0.5, 2] lead_time { seconds: 9 } pieces { name: "p" }`;
const JOB = `title: "oil" main { ${PART} } spares { name: "s" finish: OILED } by_bin { key: "b" value { ${PART} } }
  grouped { ${PART} } finish: OILED coats: [OILED, RAW] due { seconds: 60 nanos: 1 } done {} serial: 18446744073709551615`;
const bytes = protocEncode("job.proto", "workshop.Job", JOB, SCHEMAS);

const PROGRAM = `
  import { protoJson } from "piqits/runtime";
  import { Job } from "./job_piqi.js";
  import { Part } from "./part_piqi.js";
  function faultOf(action: () => unknown): string | undefined {
    try { action(); } catch (error) { return (error as Error).message; }
    return undefined;
  }
  const job = Job.parse(Uint8Array.from([${bytes}]));
  const main: Part = Part.set_name(job.main!, "m");
  console.log(JSON.stringify({
    bytes: [...Job.gen(job)],
    throughJson: [...Job.gen(Job.parse(Job.gen(job, protoJson), protoJson))],
    made: [...Job.gen(Job.make({ main, spares: [{ name: "t" }] }))],
    merged: Job.parse(Uint8Array.of(0x12, 2, 0x30, 1, 0x12, 3, 0x0a, 1, 0x61)).main?.finish,
    faults: [
      faultOf(() => Job.parse(Uint8Array.of(0x1a, 2, 0x0a, 0, 0x1a, 2, 0x30, 1))),
      faultOf(() => Job.gen({ ...job, grouped: { ...main, stock: 2n ** 63n } })),
    ],
  }));`;

const VERSIONS = ["old speed", "old size", "new speed", "new size"];
const PAIRS = VERSIONS.flatMap((job) => VERSIONS.map((part) => [job, part])).filter((pair) => /old/.test(pair.join()));

async function sourceOf(name, version) {
  const [age, optimize] = version.split(" ");
  if (age === "old") return readFileSync(join(SAMPLE, optimize, `${name}_piqi.ts`), "utf8");
  return (await generate([join(SCHEMAS, `${name}.proto`)], { includes: [SCHEMAS], optimize }))[0].content;
}

const user = project();
const folderOf = (pair) => pair.join(" imports ").replaceAll(" ", "-");
for (const pair of PAIRS) {
  user.write({
    [`${folderOf(pair)}/job_piqi.ts`]: await sourceOf("job", pair[0]),
    [`${folderOf(pair)}/part_piqi.ts`]: await sourceOf("part", pair[1]),
    [`${folderOf(pair)}/main.ts`]: PROGRAM,
  });
}

describe("old and new generated files", () => {
  test("pass the strict type check together", () => {
    expect(typecheck(PAIRS.map((pair) => user.path(folderOf(pair))))).toBe("");
  });

  test.each(PAIRS)("%s imports %s", (...pair) => {
    const outfile = user.path(`${folderOf(pair)}/main.js`);
    const entryPoints = [user.path(`${folderOf(pair)}/main.ts`)];
    buildSync({ entryPoints, outfile, bundle: true, format: "esm", packages: "external" });
    const { stdout, stderr } = user.node(outfile);
    expect(stderr).toBe("");
    const made = `main { ${PART.replace(/"é+"/, '"m"')} } spares { name: "t" }`;
    expect(JSON.parse(stdout)).toEqual({
      bytes: [...bytes],
      throughJson: [...bytes],
      made: [...protocEncode("job.proto", "workshop.Job", made, SCHEMAS)],
      merged: "OILED",
      faults: [
        "spares[1].name: a required field is missing (at byte 8)",
        "grouped.stock: expected sint64, found 9223372036854775808n",
      ],
    });
  });
});
