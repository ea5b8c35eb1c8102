import { expect, test } from "vitest";
import { piq, piqiJson, protoJson, xml } from "../../src/index.js";
import * as s from "../../src/schema.js";

const Note = s.record("t.Note", { text: s.required(1, "string") });

test.each([protoJson, piqiJson, xml, piq])("$name leaves no large text behind as the engine's last match", (format) => {
  const text = Note.gen({ text: `${"long text ".repeat(50_000)}\\<` }, format);
  const afterGen = RegExp.input;
  Note.parse(text, format);
  const afterParse = RegExp.input;
  expect([afterGen.length, afterParse.length]).toEqual([0, 0]);
});
