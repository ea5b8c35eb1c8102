import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { root } from "./support.js";

const file = join(root, "test/services/typed-use.ts");
const source = readFileSync(file, "utf8");

const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8")).compilerOptions,
    paths: {
      "piqits/runtime": [join(root, "runtime/src/index.ts")],
      "piqits/runtime/v1": [join(root, "runtime/src/v1.ts")],
      "piqits/runtime/*": [join(root, "runtime/src/*/index.ts")],
    },
  },
  root,
);

const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getScriptFileNames: () => [file],
  getScriptVersion: () => "1",
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, "utf8")),
  getCurrentDirectory: () => root,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

/** What the editor shows for the name that follows a marker comment. */
function hover(marker) {
  const comment = `/* ${marker} */ `;
  const { documentation, tags = [] } = editor.getQuickInfoAtPosition(file, source.indexOf(comment) + comment.length);
  return [ts.displayPartsToString(documentation), ...tags.map(({ name }) => `@${name}`)];
}

describe("the types of clients and handlers", () => {
  it("take what a protocol carries, and refuse the rest", () => {
    const faults = editor.getSemanticDiagnostics(file).map(({ start, messageText }) => {
      return `${source.slice(0, start).split("\n").length}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
    expect(faults).toEqual([]);
  });

  it("show the schema's comments and deprecations", () => {
    expect(hover("echo")).toEqual(["Gives the note back."]);
    expect(hover("handler")).toEqual(["Gives the note back."]);
    expect(hover("old")).toEqual(["Use Echo.", "@deprecated"]);
    expect(hover("divide")).toEqual(["Divides one whole number by another."]);
  });
});
