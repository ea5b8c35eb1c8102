import { describe, expect, test } from "vitest";
import { codecOf } from "../../packages/ir/src/index.js";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { ParseError, parseStream, piq, piqiJson, protoJson, textproto, xml } from "../../runtime/src/index.js";
import { thrown } from "../support/modes.js";
import { SAVINGS, windows1252 } from "./samples.js";

const SCHEMA = ".record [ .name note .field [ .name text .type string ] .field [ .name count .type int ] ]";
const Note = codecOf(new PiqiLoader().loadText(SCHEMA, "notes.piqi").types[0]);
const NOTE = { text: "é “€”\n2", count: 7 };
const JSON_TEXT = '{\n  "text": "é “€”\\n2",\n  "count": 7\n}\n';
const XML_TEXT = "<value>\n  <text>é “€”\n2</text>\n  <count>7</count>\n</value>\n";
const TEXTS = [
  [protoJson, JSON_TEXT],
  [piqiJson, JSON_TEXT],
  [xml, XML_TEXT],
  [piq, ":notes/note [\n  .text\n    # é “€”\n    # 2\n  .count 7\n]\n"],
  [textproto, '# A note.\ntext: "é “€”\\n2"\ncount: 7\n'],
];

async function streamed(bytes, format, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  const values = [];
  for await (const value of parseStream(Note, chunks, format)) values.push(value);
  return values;
}

/** Reads the bytes whole, and as a stream that is cut in several ways. */
async function expectValue(bytes, format, value) {
  expect(Note.parse(bytes, format)).toEqual(value);
  if (format === textproto) return;
  for (const size of [1, 2, 3, 7, 1000]) expect(await streamed(bytes, format, size)).toEqual([value]);
}

async function expectError(bytes, format, message) {
  const error = thrown(() => Note.parse(bytes, format));
  expect([error instanceof ParseError, error.message]).toEqual([true, expect.stringMatching(message)]);
  if (format === textproto) return;
  for (const size of [1, 1000]) await expect(streamed(bytes, format, size)).rejects.toThrow(error.message);
}

describe.each(TEXTS.map(([format, text]) => [format.name, format, text]))("%s", (_, format, text) => {
  test.each(Object.entries(SAVINGS))("reads %s", async (_, save) => {
    await expectValue(save(text), format, NOTE);
    await expectValue(save(text.replace("é", "😀")), format, { ...NOTE, text: "😀 “€”\n2" });
  });

  test("reads a string that still has its byte-order mark", () => {
    expect(Note.parse(`\ufeff${text}`, format)).toEqual(NOTE);
  });

  test("names an undeclared code page, and its first character", async () => {
    const lines = text.slice(0, text.indexOf("é") + 1).split("\n");
    await expectError(
      windows1252(text),
      format,
      `^${lines.length}:${lines.at(-1).length}: not valid UTF-8; .*code page`,
    );
  });

  test("names UTF-32, and UTF-16 that is cut short", async () => {
    const utf32 = Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer);
    for (const bytes of [
      utf32,
      utf32.subarray(4),
      Buffer.from(utf32).swap32(),
      Buffer.from(utf32.subarray(4)).swap32(),
    ]) {
      await expectError(bytes, format, '"utf-32" is not supported');
    }
    await expectError(Buffer.from(text, "utf16le").subarray(0, -1), format, "not valid UTF-16LE$");
  });
});

describe("XML", () => {
  const declared = (encoding, text = XML_TEXT) => `<?xml version="1.0" encoding='${encoding}'?>\r\n${text}`;

  test.each([
    [
      "comments",
      "<!-- a --><value><!-- <b> --><text>é “<!---->€”\n2</text><count>7<!-- c --></count></value><!-- d -->",
    ],
    ["CDATA", "<value><text><![CDATA[é “€]]>”<![CDATA[\r\n2]]></text><count><![CDATA[7]]></count></value>"],
    ["indented numbers", "<value>\n\t<text>é “€”\n2</text>\n\t<count>\r\n\t\t7\r\n\t</count>\n</value>"],
    ["a declaration of UTF-16 that is left over from before a conversion", declared("UTF-16")],
  ])("may have %s", (_, text) => expectValue(Buffer.from(text), xml, NOTE));

  test("may declare its encoding", async () => {
    await expectValue(windows1252(declared("windows-1252")), xml, NOTE);
    await expectValue(Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le"), xml, NOTE);
    const holding = (encoding, text) => Buffer.from(declared(encoding, XML_TEXT.replace(NOTE.text, text)), "latin1");
    await expectValue(holding("ISO-8859-1", "caf\xe9"), xml, { ...NOTE, text: "café" });
    await expectValue(holding("ISO-8859-15", "\xa4"), xml, { ...NOTE, text: "€" });
    await expectValue(holding("Shift_JIS", "\x93\xfa\x96\x7b"), xml, { ...NOTE, text: "日本" });
  });

  test("is refused where its declaration is wrong or unknown", async () => {
    await expectError(windows1252(declared("UTF-8")), xml, "^3:9: not valid UTF-8");
    await expectError(windows1252(declared("US-ASCII")), xml, "^3:9: not valid UTF-8");
    await expectError(Buffer.from(declared("EBCDIC-US")), xml, '"ebcdic-us" is not supported');
  });
});
