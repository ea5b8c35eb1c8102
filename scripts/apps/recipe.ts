import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../packaging/pack.js";
import type { App, Project } from "./app.js";

const PAGE = "docs/toolchains.md";

const withoutLayout = (code: string): string => code.replace(/\s+/g, " ").trim();

function starterFiles(app: App): string[] {
  return readdirSync(join(import.meta.dirname, "starters", app.name), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
}

/** Holds the app's section of the page to what ran: each command was run, and all other code is in the starter. */
export function assertRecipe(app: App, { commands, tarball }: Project): void {
  const sections = readFileSync(join(root, PAGE), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${app.recipe}\n`)) ?? "";
  const blocks = [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
  assert.ok(blocks.length > 0, `${PAGE} has no recipe under "${app.recipe}"`);

  const ran = commands.map((command) => command.replace(tarball, "TARBALL"));
  const files = starterFiles(app).map(withoutLayout);
  for (const [, language, code = ""] of blocks) {
    if (language === "sh") {
      for (const command of code.trim().split(/\n| && /))
        assert.ok(ran.includes(command), `${PAGE} has a command that ${app.name} did not run: ${command}`);
    } else {
      const isTested = files.some((file) => file.includes(withoutLayout(code)));
      assert.ok(isTested, `${PAGE} has code that the starter of ${app.name} lacks:\n${code}`);
    }
  }
}
