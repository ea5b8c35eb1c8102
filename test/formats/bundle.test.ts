import { describe, expect, test } from "vitest";
import { bundleSource, root } from "../../scripts/bundle-source.js";

const TEXT_FOLDERS = ["json", "piq", "text", "textproto", "xml"];

/** The folders of the runtime, and the libraries, that put code into a program's bundle. */
async function foldersIn(optimize, contents) {
  const { metafile } = await bundleSource(optimize, {
    stdin: { contents, resolveDir: root },
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  return new Set(used.map((path) => /(?:runtime\/src(?:\/formats)?|node_modules)\/([^/]+)\//.exec(path)?.[1]));
}

const program = (format) => `
  import { ${format} } from "piqits/runtime";
  import { Doc } from "#gen/text_piqi.js";
  console.log(Doc.parse(Doc.gen(Doc.make({ title: "x" }), ${format}), ${format}));
`;

describe.each(["speed", "size"])("with optimize=%s", (optimize) => {
  test("a program that uses only binary has no text format in its bundle", async () => {
    const folders = await foldersIn(optimize, program("pb"));
    expect(folders).toContain("binary");
    expect([...TEXT_FOLDERS, "@rgrove", "stream"].filter((folder) => folders.has(folder))).toEqual([]);
  });

  test("a program that uses one text format has that one alone", async () => {
    const folders = await foldersIn(optimize, program("textproto"));
    expect(TEXT_FOLDERS.filter((folder) => folders.has(folder))).toEqual(["text", "textproto"]);
  });
});
