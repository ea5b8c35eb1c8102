import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { editorOf } from "../support/typecheck.js";
import { root } from "./support.js";

const file = join(root, "test/services/typed-use.ts");
const source = readFileSync(file, "utf8");

const editor = editorOf(file);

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
