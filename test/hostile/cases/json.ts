import { piqiJson, protoJson } from "piqits/runtime";
import { reformatJson } from "../../../runtime/src/formats/json/layout.js";
import { Kinds, Leaf, Tree } from "../../gen/speed/core/kinds3_piqi.js";
import { Known } from "../../gen/speed/json_piqi.js";
import { Numbers, Report } from "../../gen/speed/station_piqi.js";
import { DIGITS, LEVELS, NESTED, fill, nest, numbered, open, streamed, suite, through } from "./build.js";

const ANY = '"@type":"a/google.protobuf.Any"';
const report = (rest) => `{"station":"a",${rest}}`;
const OUT_OF_RANGE = /range|expected|fit/;

export const json = [
  ...suite("ProtoJSON", through(Kinds, protoJson), {
    past: [
      ["open objects", () => open('{"child":'), NESTED],
      ["an integer of a million digits", () => `{"plainInt64":${DIGITS}}`, OUT_OF_RANGE],
      ["the same in quotes", () => `{"plainUint64":"${DIGITS}"}`, OUT_OF_RANGE],
      ["the same as a key", () => `{"byInt64":{"${DIGITS}":""}}`, OUT_OF_RANGE],
      ["an integer with a huge exponent", () => '{"plainInt64":1e999999999}', OUT_OF_RANGE],
      ["a float of a million digits", () => `{"plainDouble":${DIGITS}}`, OUT_OF_RANGE],
    ],
    large: [
      ["many messages", (n) => `{"leaves":[${fill(n, '{"text":"abc","numbers":[1,2]},\n')}{}]}`],
      ["a large map", (n) => `{"byString":{${numbered(n, '"#":"a",')}"":""}}`],
      ["escapes", (n) => `{"plainString":"${fill(n, "\\n\\u00e9")}"}`],
      ["base64", (n) => `{"plainBytes":"${fill(n, "QUJD")}"}`],
      ["an integer with a long fraction of zeros", (n) => `{"plainInt64":1.${fill(n, "0")}}`],
      ["a fraction with zeros inside", (n) => `{"plainInt64":"1.${fill(n, "0")}1"}`, /expected/],
      ["a long float", (n) => `{"plainFloat":0.${fill(n, "7")}}`],
      ["digits that end in a letter", (n) => `{"plainDouble":"${fill(n, "7")}x"}`, /expected/],
      ["a huge misspelt name", (n) => `{"${fill(n, "plain")}":1}`, /field/],
      ["a huge enum value", (n) => `{"plainColour":"${fill(n, "RED")}"}`, /Colour/],
      ["a fault under a huge key", (n) => `{"byString":{"${fill(n, "a")}":1}}`, /expected/],
    ],
  }),
  ...suite("ProtoJSON", through(Known, protoJson, { ignoreUnknown: true }), {
    past: [
      ["open brackets in a Value", () => `{"value":${open("[")}`, NESTED],
      ["open brackets in an unknown field", () => `{"x":${open("[")}`, NESTED],
      ["a chain of Any", () => `{"any":${open(`{${ANY},"value":`)}`, NESTED],
      ["a chain of Any, types last", () => `{"any":${nest(LEVELS / 10, '{"value":', "{}", `,${ANY}}`)}}`, NESTED],
      ["a chain of extensions", () => open('{"[jsontest.parts]":['), NESTED],
      ["a duration of a million digits", () => `{"spans":["${DIGITS}s"]}`, /uration|expected/],
    ],
    large: [
      ["many unknown fields", (n) => `{${numbered(n, '"x#":[1],')}"y":1}`],
      [
        "a deep Any, types last",
        (n) =>
          `{"any":${nest(90, '{"value":', `{"value":"${fill(n, "a")}","@type":"a/google.protobuf.Value"}`, `,${ANY}}`)}}`,
      ],
      ["a long extension", (n) => `{"[jsontest.parts]":[${fill(n, '{"long":"1"},')}{}]}`],
      ["a long field mask", (n) => `{"mask":"${fill(n, "aB.c,")}d"}`],
      ["a huge type URL", (n) => `{"any":{"@type":"${fill(n, "a/b.")}"}}`, /type/],
    ],
  }),
  ...suite("Piqi's JSON", through(Report, piqiJson), {
    past: [
      ["open objects", () => open('{"previous":'), NESTED],
      ["open brackets in an unknown field", () => `{"x":${open("[")}`, NESTED],
      ["open brackets in a piqi-any", () => `{"extra":${open("[")}`, NESTED],
      [
        "a chain of piqi-any",
        () =>
          nest(
            LEVELS / 10,
            '{"station":"a","extra":{"piqi_type":"piqi-any","type":"station/report","json":',
            "{}",
            "}}",
          ),
        NESTED,
      ],
      ["an integer of a million digits", () => report(`"retries":${DIGITS}`), OUT_OF_RANGE],
    ],
    large: [
      ["many records", (n) => report(`"temperature":[${fill(n, '{"degrees":1.5},\n')}{"degrees":1}]`)],
      ["many warnings on one line", (n) => report(`${numbered(n, '"remar#":1,')}"y":1`)],
      ["many duplicate fields", (n) => report(`${fill(n, '"retries":1,\n')}"y":1`), /duplicate field/],
      ["a deep piqi-any", (n) => report(`"extra":${nest(90, "[", `${fill(n, "1,")}1`, "]")}`)],
    ],
  }),
  ...suite("Piqi's JSON", through(Numbers, piqiJson), {
    past: [["a float of a million digits", () => `{"float64":${DIGITS}}`, OUT_OF_RANGE]],
  }),
  ...suite("JSON stream", streamed(Leaf, protoJson, 16), {
    large: [
      ["one value in tiny chunks", (n) => `{"text":"${fill(n, 'a\\"')}"}`],
      ["many values on one line", (n) => fill(n, '{"count":1} ')],
      ["white space between values", (n) => `{}${fill(n, " \n")}{}`],
    ],
  }),
  ...suite("JSON stream", streamed(Tree, protoJson, 4096), {
    past: [["open objects", () => open('{"left":'), /nested|closed|end/]],
  }),
  ...suite("JSON layout", (input) => reformatJson(input, "pretty"), {
    past: [["open brackets", () => open("["), NESTED]],
    large: [["a deep value", (n) => nest(900, '{"a":', `[${fill(n, "[1],")}1]`, "}")]],
  }),
];
