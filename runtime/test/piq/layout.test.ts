import { expect, test } from "vitest";
import { reformatPiq } from "../../src/formats/piq/pp.js";

const lines = (text, options?) => reformatPiq(text, options).replace(/\n\n$/, "").split("\n");

test.each([
  ["[1,2 , 3]", ["[ 1 2 3 ]"]],
  ["[.a 1]", ["[ .a 1 ]"]],
  ["[.a 1 .b []]", ["[", "    .a 1", "    .b []", "]"]],
  [".a [[1]] (:t)", [".a [", "    [ 1 ]", "]", "", "(:t)"]],
  [String.raw`[0x1_0 1e3 "\u0041"]`, [String.raw`[ 0x1_0 1e3 "\u0041" ]`]],
  ["[(.a 1 2)]", ["[", "    .a* [ 1 2 ]", "]"]],
  ["[.a* []]", ["[", "    .a* []", "]"]],
  [".x (.a .b)", [".x (.a .b)"]],
  ["[.a, .b, 1]", ["[", "    (.a)", "    (.b)", "    1", "]"]],
  [".a, 1", ["(.a)", "", "1"]],
  ["[# a\n\n# b\n]", ["[", "    # a", "    ", "    # b", "]"]],
])("lays out %j", (text, expected) => expect(lines(text)).toEqual(expected));

test("a line stays under 78 bytes", () => {
  const string = (length) => `"${"x".repeat(length - 2)}"`;
  expect(lines(`.a ${string(74)}`)).toHaveLength(1);
  expect(lines(`.a ${string(75)}`)).toEqual([".a", `    ${string(75)}`]);
  expect(lines(`.a "${"é".repeat(37)}"`)).toHaveLength(2);
  const row = (count) => `    ${Array(count).fill("12345678").join(" ")}`;
  expect(lines(`[${"12345678 ".repeat(10)}]`)).toEqual(["[", row(8), row(2), "]"]);
});

test("expanding splices values and drops parentheses", () => {
  const expanded = lines("[ .a.b* [ (1) 2 ] .c (.d) ]", { expand: true });
  expect(expanded).toEqual(["[", "    .a.b 1", "    .a.b 2", "    .c.d", "]"]);
});

test("normalizing changes words and names, but not strings and type names", () => {
  expect(lines(':My/Type.x [ PhoneNumber HTTP_code "AsIs" .fullName ]', { normalize: true })).toEqual([
    ':My/Type.x [ phone-number http-code "AsIs" .full-name ]',
  ]);
});

test("takes the words that a typed reading takes, in each mode", () => {
  const huge = "99999999999999999999999";
  expect(lines("[ 1day -2x 1.2.3 ]")).toEqual(["[ 1day -2x 1.2.3 ]"]);
  expect(() => lines(huge)).toThrow("does not fit in 64 bits");
  expect(lines(huge, { relaxed: true })).toEqual([huge]);
});

test("every comment stays by its item, and a second run changes nothing", () => {
  const text = [
    "% header\r\n\r\n% about a",
    ".a [ % opens",
    "1 % one",
    "",
    "% about b",
    ".b % between",
    "2 .c [",
    "% alone",
    "] .d # text",
    "% last",
    "] % closes",
    "% end",
  ].join("\n");
  const expected = [
    "% header",
    "",
    "% about a",
    ".a [  % opens",
    "    1  % one",
    "",
    "    % about b",
    "    % between",
    "    .b 2",
    "    .c [",
    "        % alone",
    "    ]",
    "    .d # text",
    "    % last",
    "]  % closes",
    "",
    "% end",
  ];
  expect(lines(text)).toEqual(expected);
  expect(lines(expected.join("\n"))).toEqual(expected);
});

test("a file of comments alone keeps them", () => {
  expect(reformatPiq("% a\n\n\n% b")).toBe("% a\n\n% b\n");
  expect(reformatPiq(" \n")).toBe("");
});
