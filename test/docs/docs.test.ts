import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";
import { RESOLUTIONS, typecheck } from "../support/typecheck.js";
import { promisedOutput, readPage, says } from "./page.js";
import { writeProject } from "./project.js";

/** Inside the package, so that Node finds `piqits` by its own name. */
const SCRATCH = join(ROOT, "test/docs/gen");

const ALL = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const pages = (process.env.DOCS?.split(",") ?? ALL)
  .filter((name) => name.endsWith(".md") && existsSync(join(ROOT, name)))
  .map((name) => ({ name, folder: join(SCRATCH, name), ...readPage(readFileSync(join(ROOT, name), "utf8")) }));

let results;

beforeAll(async () => {
  rmSync(SCRATCH, { recursive: true, force: true });
  for (const page of pages) await writeProject(page.folder, page);
  const report = join(SCRATCH, "report.json");
  const programs = pages.flatMap(({ folder, modules }) => modules.map(({ line }) => join(folder, `line-${line}.js`)));
  spawnSync(process.execPath, [join(import.meta.dirname, "run.js"), report, ...programs], {
    stdio: ["ignore", "ignore", "inherit"],
    timeout: 90_000,
  });
  results = JSON.parse(readFileSync(report, "utf8"));
});

afterAll(() => rmSync(SCRATCH, { recursive: true, force: true }));

test("the examples pass the strict type check", () => {
  const complaints = typecheck([SCRATCH], {
    ...RESOLUTIONS.nodenext,
    noUnusedLocals: false,
    noUnusedParameters: false,
  });
  expect(complaints.replace(/test\/docs\/gen\/(.*?)\/line-\d+\.ts/g, "$1")).toBe("");
});

describe.each(pages.filter(({ modules }) => modules.some(({ run }) => run !== "")))("$name", ({ folder, modules }) => {
  test.each(modules.filter(({ run }) => run !== ""))(
    "the example at line $line prints what it says",
    ({ line, run }) => {
      const { error, printed } = results[join(folder, `line-${line}.js`)] ?? {
        error: "an earlier example did not end",
      };
      expect(error).toBeUndefined();
      for (const [at, comment] of promisedOutput(run)) {
        if (!says(comment, printed[at] ?? "")) expect(printed[at], `line ${at}`).toBe(comment);
      }
    },
  );
});
