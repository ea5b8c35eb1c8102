// The snapshots are a promise to users: a line may be added, but none removed or changed. `npm run surface` updates them.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands.js";
import { OPTION_SYNTAX, parseParameter } from "../../plugin/options.js";
import { ROOT } from "../support/protoc.js";
import { describeTypes, entryPoints, reach } from "./exported-types.js";

const manual = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md") && existsSync(join(ROOT, name)))
  .map((name) => readFileSync(join(ROOT, name), "utf8"))
  .join("\n");
const code = manual.match(/```[^]*?```|`[^`\n]+`/g).join(" ");

const commands = await Promise.all(
  Object.entries(COMMANDS).map(async ([name, { load }]) => {
    const command = new Command(name);
    (await load()).define(command);
    return command;
  }),
);

test("the exported types are as promised", () => expect(describeTypes()).toMatchFileSnapshot("types.txt"));

test("the commands' flags and the plugin's options are as promised", async () => {
  const detail = (label, value) => (value === undefined ? "" : `  ${label} ${JSON.stringify(value)}`);
  const lines = commands.flatMap((command) => [
    `piqits ${command.name()} ${command.usage()}`,
    ...command.options
      .map(
        ({ flags, argChoices, defaultValue }) =>
          `  ${flags}${detail("of", argChoices)}${detail("default", defaultValue)}`,
      )
      .sort(),
    "",
  ]);
  const defaults = Object.values(parseParameter(""));
  const options = [...OPTION_SYNTAX].map(
    ([name, { takes }], i) => `  ${name}: ${takes}${detail("default", defaults[i])}`,
  );
  await expect([...lines, "protoc-gen-piqits", ...options, ""].join("\n")).toMatchFileSnapshot("flags.txt");
});

test("each export is named in the docs, or is a type in the signature of one that is", () => {
  const words = new Set(code.match(/[\w$]+/g));
  // Only generated code imports v1.
  const entries = [...entryPoints].filter(([entry]) => entry !== "piqits/runtime/v1");
  const items = entries.flatMap(([entry, items]) => items.map((item) => ({ entry, ...item })));
  const documented = items.filter(({ name, generated }) => generated || words.has(name));
  const reached = reach(documented.map(({ symbol }) => symbol));
  expect(items.filter(({ symbol }) => !reached.has(symbol)).map(({ entry, name }) => `${entry}: ${name}`)).toEqual([]);
});

test("each flag that --help shows, and each option, is named in the docs", () => {
  const words = new Set(code.match(/[\w-]+/g));
  const flags = commands.flatMap((command) =>
    command.options
      .filter(({ hidden, long, short }) => !hidden && !words.has(long) && !words.has(short))
      .map(({ flags }) => `${command.name()} ${flags}`),
  );
  expect([...flags, ...[...OPTION_SYNTAX.keys()].filter((name) => !words.has(name))]).toEqual([]);
});

test("the runtime alone has the entry points and the dependencies that it has inside piqits", () => {
  const [whole, alone] = ["package.json", "runtime/package.json"].map((name) =>
    JSON.parse(readFileSync(join(ROOT, name), "utf8")),
  );
  const inside = Object.entries(whole.exports).filter(([path]) => /^\.\/(runtime|package\.json)/.test(path));
  expect(alone.exports).toEqual(
    JSON.parse(JSON.stringify(Object.fromEntries(inside)).replace(/\/runtime(\/src)?/g, "")),
  );
  expect(whole.dependencies).toMatchObject(alone.dependencies ?? {});
  expect(alone.peerDependencies).toEqual(whole.peerDependencies);
});
