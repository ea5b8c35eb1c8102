import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bundleSource, root } from "../../scripts/bundle-source.js";

/** The package calls its own files free of side effects, which a user's generated files cannot count on. */
const asUserFiles = {
  name: "user files",
  setup(build) {
    build.onResolve({ filter: /_piqi\.ts$/ }, ({ path }) => ({ path, sideEffects: true }));
  },
};

async function bundle(optimize, contents) {
  const options = { stdin: { contents, resolveDir: root }, write: false, minify: true, plugins: [asUserFiles] };
  return (await bundleSource(optimize, options)).outputFiles[0].text;
}

describe.each(["speed", "size"])("with optimize=%s", (optimize) => {
  const folder = join(root, "test/gen", optimize);
  const from = (name) => JSON.stringify(join(folder, name));

  test("importing every generated file adds nothing to a bundle", async () => {
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith("_piqi.ts"));
    expect(files.length).toBeGreaterThan(20);
    expect(await bundle(optimize, files.map((name) => `import ${from(name)};`).join(""))).toBe("");
  });

  test("a bundle holds the types that its program uses, and no others of their file", async () => {
    const text = await bundle(optimize, `import { Leaf } from ${from("core/kinds3_piqi.ts")}; console.log(Leaf);`);
    expect(text.match(/core3\.\w+/g)).toEqual(["core3.Leaf"]);
  });
});
