import { textproto } from "piqits/runtime";
import { Doc } from "../../gen/speed/text_piqi.js";
import { DIGITS, NESTED, fill, nest, numbered, open, suite, through } from "./build.js";

export const textprotoCases = [
  ...suite("text format", through(Doc, textproto), {
    past: [
      ["open braces", () => open("parent_doc{"), NESTED],
      ["open braces in a reserved field", () => open("legacy[<"), NESTED],
      ["a chain of Any", () => open("payload{[a/text.Doc]{"), NESTED],
      ["a chain of extensions", () => open("[text.appendix]{"), NESTED],
      ["an integer of a million digits", () => `serial: ${DIGITS}`, /expected an integer from/],
      ["the same in hexadecimal", () => `serial: 0x${DIGITS}`, /expected an integer from/],
    ],
    large: [
      ["many messages", (n) => fill(n, 'authors { name: "Ada" age: 36 }\n')],
      ["a large map", (n) => numbered(n, 'votes { key: "#" value: 1 } ')],
      ["many comments", (n) => fill(n, "# a\n")],
      ["many strings in a row", (n) => `title: ${fill(n, "'a\\303' \"\\251\" ")}`],
      ["a long extension", (n) => fill(n, "[text.labels]: 'a' ")],
      ["a deep Any", (n) => nest(45, "payload{[a/text.Doc]{", `marks: [${fill(n, "1,")}1]`, "}}")],
      ["a deep extension", (n) => nest(90, "[text.appendix]{", `marks: [${fill(n, "1,")}1]`, "}")],
      ["a long float", (n) => `weight: ${fill(n, "7")}`],
      ["digits that end in a letter", (n) => `weight: ${fill(n, "7")}x`, /expected a decimal number/],
      ["zeros that are no boolean", (n) => `draft: ${fill(n, "0")}2`, /expected true or false/],
      ["a huge misspelt name", (n) => `${fill(n, "title")}: 1`, /unknown field/],
      ["a huge type URL", (n) => `payload { [a/${fill(n, "b. ")}c] {} }`, /not in the registry/],
    ],
  }),
  ...suite("text format", through(Doc, textproto, { ignoreUnknown: true }), {
    large: [["many unknown fields", (n) => numbered(n, "x#: 1 [y.z#] { a: [1] } ")]],
  }),
];
