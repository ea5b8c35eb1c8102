import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ParseError } from "../../src/core/errors.js";
import { reformatJson } from "../../src/formats/json/layout.js";
import { Scanner } from "../../src/formats/json/scanner.js";
import { JsonSplitter } from "../../src/formats/json/splitter.js";

const seeded = { seed: 4627, numRuns: 300 };
const values = fc.jsonValue({ maxDepth: 4, stringUnit: "grapheme" });

function accepts(read) {
  try {
    read();
    return true;
  } catch (error) {
    expect(error instanceof ParseError || error instanceof SyntaxError).toBe(true);
    return false;
  }
}

describe("the grammar", () => {
  test("accepts a mutated text exactly when JSON.parse does", () => {
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...'{}[]",:\\ \n\t-+.eE0189ntfu/', "", "\0", "\u00a0"));
    const ascii = fc.jsonValue({ maxDepth: 3 });
    const property = fc.property(ascii, fc.array(edit, { maxLength: 2 }), (value, edits) => {
      let text = JSON.stringify(value);
      for (const [at, cut, piece] of edits) {
        text = text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut);
      }
      expect(accepts(() => reformatJson(text, "fit"))).toBe(accepts(() => JSON.parse(text)));
    });
    fc.assert(property, { ...seeded, numRuns: 3000 });
  });

  test("reads each number as the nearest double", () => {
    const literal = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,17})?([eE][-+]?\d{1,3})?$/);
    fc.assert(
      fc.property(literal, (text) => void expect(new Scanner(text).number()).toBe(Number(text))),
      { ...seeded, numRuns: 2000 },
    );
  });

  test.each([
    ['{"a": 1,\r\n "b" 2}', '2:6: expected ":", found 2'],
    ["[1, 2,]", "1:6: JSON does not allow a trailing comma; remove it"],
    ["{a: 1}", "1:2: expected a key in double quotes, found a"],
    ["[1 2]", '1:4: expected "," or "]", found 2'],
    ['["abc\n"]', "1:2: a string is not closed on its line"],
    ['["a\tb"]', "1:4: a control character in a string must be escaped"],
    ['"C:\\data"', "1:4: not an escape that JSON has; write a backslash as \\\\"],
    ['"\\ud800"', "1:1: a string holds a lone surrogate, which is no character"],
    ['"\udc00"', "1:1: a string holds a lone surrogate, which is no character"],
    ["007", "1:1: a number cannot start with a zero"],
    ["1.", "1:1: a number ends where a digit must follow"],
    ["{} x", "1:4: expected the end of the text, found x"],
    ["", "1:1: expected a JSON value, found the end of the text"],
  ])("names the place and cause in %j", (text, message) => {
    expect(() => reformatJson(text, "compact")).toThrow(message);
  });

  test("refuses 200,000 open brackets", () => {
    expect(() => reformatJson("[".repeat(200_000), "fit")).toThrow("1:1001: nested deeper than 1000 levels");
  });
});

describe("layout", () => {
  test("compact and indent are those of JSON.stringify, and fit changes only white space", () => {
    const property = fc.property(values, (value) => {
      const text = JSON.stringify(value, null, "\t");
      expect(reformatJson(text, "compact")).toBe(JSON.stringify(value));
      expect(reformatJson(text, "indent")).toBe(JSON.stringify(value, null, 2));
      expect(reformatJson(reformatJson(text, "fit"), "compact")).toBe(JSON.stringify(value));
    });
    fc.assert(property, seeded);
  });

  test("keeps the spelling of numbers and strings", () => {
    const text = '[ 1.50, 1E+2, 123456789012345678901234567890, "\\u00e9\\/" ]';
    expect(reformatJson(text.replaceAll(" ", ""), "fit")).toBe(text);
  });

  test("fit keeps a value on one line up to 77 bytes", () => {
    const line = (text) => reformatJson(JSON.stringify({ k: text }), "fit");
    expect(line("x".repeat(66))).toHaveLength(77);
    expect(line("x".repeat(67))).toBe(`{\n  "k": "${"x".repeat(67)}"\n}`);
    expect(line("é".repeat(34))).toBe(`{\n  "k": "${"é".repeat(34)}"\n}`);
    expect(line("x".repeat(69))).toBe(`{\n  "k":\n    "${"x".repeat(69)}"\n}`);
  });

  test("fit fills lines with scalars, and gives each record its own", () => {
    const row = Array(9).fill(123456).join(", ");
    expect(reformatJson(JSON.stringify(Array(18).fill(123456)), "fit")).toBe(`[\n  ${row},\n  ${row}\n]`);
    const record = `{ "name": "${"n".repeat(30)}", "tags": [] }`;
    expect(reformatJson(`[${record},7,${record}]`, "fit")).toBe(`[\n  ${record},\n  7,\n  ${record}\n]`);
  });

  test("takes a text larger than its buffers", () => {
    const value = Array.from({ length: 20_000 }, (_, i) => ({ i, text: "żółw" }));
    expect(reformatJson(JSON.stringify(value), "indent")).toBe(JSON.stringify(value, null, 2));
    expect(JSON.parse(reformatJson(JSON.stringify(value), "fit"))).toEqual(value);
  });
});

describe("the splitter", () => {
  function split(text, size) {
    const splitter = new JsonSplitter();
    const pieces = [];
    for (let at = 0; at < text.length; at += size) pieces.push(...splitter.push(text.slice(at, at + size)));
    return [...pieces, ...splitter.end()];
  }

  test("finds the same values wherever the stream is cut", () => {
    const gap = fc.constantFrom("\n", " ", "\r\n\r\n");
    const property = fc.property(fc.array(values), gap, fc.integer({ min: 1, max: 40 }), (list, between, size) => {
      const texts = list.map((value) => JSON.stringify(value, null, 1));
      expect(split(texts.join(between), size).map(({ text }) => text.trim())).toEqual(texts);
    });
    fc.assert(property, { ...seeded, numRuns: 100 });
  });

  test("needs nothing between values that end themselves", () => {
    expect(split('{}[]"a\\\\""}"1{}', 100).map(({ text }) => text)).toEqual(["{}", "[]", '"a\\\\"', '"}"', "1", "{}"]);
  });

  test.each([1, 3, 100])("lets errors count from the start of the stream, in chunks of %i", (size) => {
    const { text, origin } = split('{\n}\n\n [1] {"a": ?}', size)[2];
    expect(() => reformatJson(text, "fit", origin)).toThrow(/^4:12: /);
  });

  test("counts what it holds, which is never the space between values", () => {
    const splitter = new JsonSplitter();
    splitter.push("{}   \n");
    expect(splitter.pending).toBe(0);
    splitter.push("[1,");
    expect(splitter.pending).toBe(3);
  });
});
