import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { root } from "./support.js";

/** A browser bundle's text, and the runtime's files that have code in it. */
async function bundle(contents) {
  const inSource = (path) => join(root, "runtime/src", path);
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: join(root, "test/gen/speed") },
    alias: {
      "piqits/runtime": inSource("index.ts"),
      "piqits/runtime/v2": inSource("v2.ts"),
      "piqits/runtime/connect": inSource("connect.ts"),
      "piqits/runtime/twirp": inSource("twirp.ts"),
      "piqits/runtime/piqi-rpc": inSource("piqi-rpc.ts"),
    },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  return { text: outputFiles[0].text, files: inputs.flatMap(([path]) => path.split("runtime/src/")[1] ?? []) };
}

describe("a bundle", () => {
  it("has nothing of services if it uses only types from files that define some", async () => {
    const { text, files } = await bundle(`
      export { Note } from "./rpc_piqi.ts";
      export { Refusal } from "./rpc-calculator_piqi.ts";
      export { json, piq, xml } from "piqits/runtime";`);
    expect(files).toContain("binary/reader.ts");
    expect(files.filter((file) => /^(core\/service\.ts|rpc\/)/.test(file))).toEqual([]);
    expect(text).not.toMatch(/OldEcho|specification|count-up"/);
  });

  it.each(["connect", "twirp", "piqi-rpc"])(
    "has no server and no text format with a binary %s client",
    async (protocol) => {
      const { files } = await bundle(`
      export { Notes } from "./rpc_piqi.ts";
      export { createClient } from "piqits/runtime/${protocol}";`);
      expect(files).toContain(`rpc/${protocol}/client.ts`);
      const unwanted = files.filter((file) => /^formats\/|grpc\/|server|handler|answer|packet|router|retry/.test(file));
      expect(unwanted).toEqual(protocol === "connect" ? ["formats/text/base64.ts"] : []);
    },
  );
});
