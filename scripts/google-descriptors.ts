// Holds the descriptors of google/pubsub/v1 to protoc's, and reads its custom options.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "piqits";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import { FileDescriptorSet } from "piqits/runtime/wkt";
import { protocPath } from "#proto";
import { googleRoot } from "./corpus/files.js";
import { importGenerated } from "./generated.js";

const root: string = googleRoot();
const API = ["pubsub", "schema"].map((name) => `google/pubsub/v1/${name}.proto`);
const OPTIONS = ["annotations", "http", "field_behavior"].map((name) => `google/api/${name}.proto`);
const inRoot = (files: string[]): string[] => files.map((file) => join(root, file));

const folder = mkdtempSync(join(tmpdir(), "piqits-descriptors-"));
try {
  const plugin = `--plugin=protoc-gen-piqits=${join(import.meta.dirname, "../bin/protoc-gen-piqits.js")}`;
  const outputs = [`--descriptor_set_out=${join(folder, "set")}`, `--piqits_out=descriptors=true:${folder}`];
  execFileSync(protocPath(), [`-I${root}`, "--include_imports", plugin, ...outputs, ...API]);
  const expected = readFileSync(join(folder, "set"));
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));

  const ways = {
    "the plugin": paths.map((path) => ({ path, content: readFileSync(join(folder, path), "utf8") })),
    "piqits gen": await generate(inRoot(API), { includes: [root], descriptors: true }),
    "piqits gen --include-imports": await generate(inRoot(API), {
      includes: [root],
      descriptors: true,
      includeImports: true,
    }),
  };
  const api = await importGenerated(await generate(inRoot(OPTIONS), { includes: [root] }));
  const { http } = api["google/api/annotations_piqi.ts"];
  const { fieldBehavior } = api["google/api/field_behavior_piqi.ts"];

  for (const [way, files] of Object.entries(ways)) {
    const { Publisher, Topic } = (await importGenerated(files))["google/pubsub/v1/pubsub_piqi.ts"];
    const set = descriptorSetOf(Publisher);
    assert.deepEqual(set, FileDescriptorSet.parse(expected));
    assert(expected.equals(FileDescriptorSet.gen(set)), "the bytes differ");
    const { pattern, body } = http.get(optionsOf(Publisher, "createTopic"));
    assert.deepEqual([pattern, body], [{ case: "put", value: "/v1/{name=projects/*/topics/*}" }, "*"]);
    assert(fieldBehavior.get(optionsOf(Topic, "name")).includes("REQUIRED"));
    console.log(`${way}: the ${set.file.length} descriptors are protoc's, byte for byte`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
