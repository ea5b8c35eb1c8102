// released.txt is a promise to users, and no command rewrites it. The snapshots show any other change to a reviewer;
// `npm run surface` updates them.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";
import { commands, pluginOptions } from "./commands.js";
import { describeTypes, entryPoints, reach } from "./exported-types.js";
import { missingFrom, parseSurface, surface } from "./members.js";

const manual = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md") && existsSync(join(ROOT, name)))
  .map((name) => readFileSync(join(ROOT, name), "utf8"))
  .join("\n");
const code = manual.match(/```[^]*?```|`[^`\n]+`/g).join(" ");

const released = parseSurface(readFileSync(join(import.meta.dirname, "released.txt"), "utf8"));
const current = surface((entry) => released.get(entry) ?? []);

test("every export, member, flag and option that was released is still there", () => {
  expect(missingFrom(current, released)).toEqual([]);
});

test.each([
  ["an export", "piqits/runtime", "toJsonValue"],
  ["a primitive of generated code", "piqits/runtime/v1", "readLone"],
  ["a member", "piqits/runtime Codec", "default"],
  ["an inherited member", "piqits/runtime ParseError", "reason"],
  ["an option of a format", "piqits/runtime ProtoJsonOptions", "pretty"],
  ["an option whose type has no name", "piqits/runtime equals(3)", "maxDepth"],
  ["a member of a well-known type", "piqits/runtime/wkt Timestamp", "set_nanos"],
  ["an error code", "piqits/runtime/twirp ErrorCode", '"dataloss"'],
  ["a flag", "command convert", "--strict"],
  ["a value of an option", "option int64", "number"],
  ["a default", "option optimize", 'default="speed"'],
])("that check notices when %s goes", (_, owner, name) => {
  const without = new Map(current).set(owner, new Set([...current.get(owner)].filter((other) => other !== name)));
  expect(missingFrom(without, released)).toEqual([`${owner}: ${name}`]);
});

test("the well-known types' entry lists all that their files export", () => {
  const files = readdirSync(join(ROOT, "runtime/src/known"), { recursive: true }).filter((name) =>
    /_piqi\.ts$/.test(name),
  );
  const texts = files.map((name) => readFileSync(join(ROOT, "runtime/src/known", name), "utf8")).join("\n");
  const names = new Set(texts.match(/(?<=^export \w+ )[\w$]+/gm));
  const listed = entryPoints.get("piqits/runtime/wkt").filter(({ generated }) => generated);
  expect(new Set(listed.map(({ name }) => name))).toEqual(names);
});

test("the exported types are as recorded", () => expect(describeTypes()).toMatchFileSnapshot("types.txt"));

test("the commands' flags and the plugin's options are as recorded", async () => {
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
  const options = pluginOptions.map(({ name, takes, fallback }) => `  ${name}: ${takes}${detail("default", fallback)}`);
  await expect([...lines, "protoc-gen-piqits", ...options, ""].join("\n")).toMatchFileSnapshot("flags.txt");
});

test("each export is named in the docs, or is a type in the signature of one that is", () => {
  const words = new Set(code.match(/[\w$]+/g));
  // Only generated code imports v1 and v2.
  const entries = [...entryPoints].filter(([entry]) => !/^piqits\/runtime\/v\d$/.test(entry));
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
  expect([...flags, ...pluginOptions.map(({ name }) => name).filter((name) => !words.has(name))]).toEqual([]);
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
  // Validation is no part of the runtime.
  const { "@bufbuild/protovalidate": _validation, ...peers } = whole.peerDependencies;
  expect(alone.peerDependencies).toEqual(peers);
});
