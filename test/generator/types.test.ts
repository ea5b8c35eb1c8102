import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { RESOLUTIONS, editorOf } from "../support/typecheck.js";

const file = join(import.meta.dirname, "typed-use.ts");
const source = readFileSync(file, "utf8");

const editor = editorOf(file, RESOLUTIONS.bundler);

/** What an editor shows for the name after a marker comment. */
function hover(marker) {
  const comment = `/*${marker}*/ `;
  const info = editor.getQuickInfoAtPosition(file, source.indexOf(comment) + comment.length);
  return {
    type: ts.displayPartsToString(info.displayParts).replace(/\s+/g, " "),
    doc: ts.displayPartsToString(info.documentation),
    tags: (info.tags ?? []).map(({ name }) => name),
  };
}

test("the types take what the schema allows, and refuse the rest", () => {
  const faults = editor.getSemanticDiagnostics(file).map(({ start, messageText }) => {
    return `${source.slice(0, start).split("\n").length}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
  expect(faults).toEqual([]);
});

test("a field has its comment, its declaration and its deprecation", () => {
  const doc = "Use `class`.\n\n`optional int32 old = 10 [deprecated = true];`";
  expect(hover("field")).toMatchObject({ doc, tags: ["deprecated"] });
});

test.each(["init", "getter"])("a field's comment and deprecation reach its %s", (marker) => {
  expect(hover(marker)).toMatchObject({ doc: "Use `class`.", tags: ["deprecated"] });
});

test.each(["type", "module"])("a message's comment reaches its %s as text, and sets no tag", (marker) => {
  const { doc, tags } = hover(marker);
  // Markdown shows the character after a backslash, and that of a reference.
  expect(doc.replaceAll("\\", "").replaceAll("&#64;", "@")).toContain(
    '*/ throw new Error("ran"); /*\n@ts-nocheck and @internal are text here.',
  );
  expect(tags).toEqual([]);
});

test("an enum's comment lists those of its values", () => {
  expect(hover("enum").doc).toBe("- `constructor`: Inherited by every object.\n- `toString` (deprecated)");
});

test("make shows its fields", () => {
  expect(hover("make").type).toContain("(init: { x: number; y: number; }) => Point");
});
