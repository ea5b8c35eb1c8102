import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { root } from "../services/support.js";

/** Bundles the build as Metro does: through package.json, for a browser, with all that an import reaches. */
function bundle(paths, options = {}) {
  const contents = paths.map((path, index) => `export * as entry${index} from "${path}";`).join("\n");
  const fixed = { bundle: true, write: false, metafile: true, treeShaking: false, ignoreAnnotations: true };
  return build({ stdin: { contents, resolveDir: root }, target: "es2022", ...fixed, ...options });
}

async function filesOf(paths, options) {
  const { metafile } = await bundle(paths, options);
  return Object.keys(metafile.inputs).flatMap((path) => path.split("runtime/src/")[1] ?? []);
}

const runtime = (...names) => names.map((name) => `piqits/runtime/${name}`);
const everydayTypes = readdirSync(join(root, "runtime/src/wkt"))
  .filter((name) => name !== "index.ts")
  .map((name) => `wkt/${name.replace(/\.ts$/, "")}`);

describe("with no tree shaking", () => {
  const BINARY = runtime("v2", "pb", "twirp/client", "piqi-rpc/client", ...everydayTypes);

  test.each([
    ["ES modules", BINARY],
    ["CommonJS", BINARY.map((path) => `${path.replace("piqits/runtime", "./dist/cjs/runtime/src")}.js`)],
  ])("binary and its clients bring no other format, no server and nothing of Node's: %s", async (_, paths) => {
    const files = await filesOf(paths);
    expect(files).toContain("binary/web.js");
    // The helpers of Timestamp and Duration take their ranges from ProtoJSON.
    const unwanted = /^formats\/(?!json\/(proto\/time|chars)\.js)|server|handler|descriptor|platform|words/;
    expect(files.filter((file) => unwanted.test(file))).toEqual([]);
  });

  test("Connect's client brings Base64 as well", async () => {
    const files = await filesOf(runtime("connect/client"));
    expect(files.filter((file) => /^formats\/|server|handler|platform/.test(file))).toEqual(["formats/text/base64.js"]);
  });

  // Piq is not among them: a text may hold JSON and XML.
  test.each(["json", "textproto", "xml"])("%s brings no other format", async (format) => {
    const folders = (await filesOf(runtime(format))).flatMap((file) => /^formats\/(\w+)/.exec(file)?.[1] ?? []);
    expect(new Set(folders)).toEqual(new Set([format, "text"]));
  });
});

describe("the whole runtime", () => {
  const ALL = ["piqits/runtime", ...runtime("v1", "v2", "wkt", "schema", "connect", "twirp", "piqi-rpc")];
  const textOf = async (options) => (await bundle(ALL, options)).outputFiles[0].text;

  test("has no syntax that the oldest browsers lack", async () => {
    const [old, latest] = await Promise.all(
      [["safari15", "chrome100", "firefox100"], "esnext"].map((target) => textOf({ target })),
    );
    expect(old === latest).toBe(true);
  });

  test("loads, and takes values of another realm, with nothing but the language", async () => {
    const { entry0: formats, entry3: wkt } = runInNewContext(`${await textOf({ globalName: "all" })}; all`);
    const { Struct, StringValue, Timestamp } = wkt;
    expect(StringValue.parse(Uint8Array.of(0x0a, 2, 0xc3, 0xab)).value).toBe("ë");
    expect(StringValue.parse(Buffer.from('"Zoë"'), formats.json).value).toBe("Zoë");
    const fields = new Map([["ë", wkt.valueFromJson({ a: [1] })]]);
    expect(Struct.gen(Struct.make({ fields }), formats.json)).toBe('{"ë":{"a":[1]}}');
    expect(Timestamp.gen(wkt.timestampFromDate(new Date(0)), formats.json)).toBe('"1970-01-01T00:00:00Z"');
  });
});
