import { pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import * as size2 from "../../gen/size/core/kinds2_piqi.js";
import * as size3 from "../../gen/size/core/kinds3_piqi.js";
import * as speed2 from "../../gen/speed/core/kinds2_piqi.js";
import * as speed3 from "../../gen/speed/core/kinds3_piqi.js";
import { Report } from "../../gen/speed/station_piqi.js";
import { Doc } from "../../gen/speed/text_piqi.js";
import { registry } from "../fixtures.js";
import { varint } from "../mutate.js";
import { LEVELS, NESTED, TWO_GB, anyChain, field, fill, fillHex, hex, join, nestBytes, nestField } from "./build.js";
import { streamed, suite, through } from "./build.js";

const SHORT = /length|ends|truncated/;

const codec = (parser, { Kinds }, { Route }) => [
  ...suite(parser, through(Kinds, pb), {
    past: [
      ["nested messages", () => nestField(LEVELS, 18), NESTED],
      ["open unknown groups", () => fillHex(2 * LEVELS, "a301"), NESTED],
      ["a string of 2 GB", () => join([0x72], varint(TWO_GB)), SHORT],
      ["a packed field of 2 GB", () => join(hex("ca02"), varint(TWO_GB)), SHORT],
      ["an unknown field of 2 GB", () => join(hex("a201"), varint(TWO_GB)), SHORT],
      ["a varint of a million bytes", () => join([0x18], fillHex(1e6, "ff")), /varint/],
    ],
    large: [
      ["unknown fields between known ones", (n) => fillHex(n, "a00101 1801")],
      ["one message many times, with a list", (n) => fillHex(n, "8a01 02 1001")],
      ["one message many times, with unknown fields", (n) => fillHex(n, "8a01 02 7801")],
      ["one message many times, with a map", (n) => fillHex(n, "9201 05 ea03020801")],
      ["a oneof's message many times", (n) => fillHex(n, "9a05 04 10017801")],
      ["an empty message many times, with unknown fields", (n) => fillHex(n, "9a01 02 7801")],
      ["a packed field in many parts", (n) => fillHex(n, "da02 01 01")],
      ["a map's value many times", (n) => field(73, fillHex(n, "12 04 10017801"))],
      ["a long string, deep down", (n) => nestField(99, 18, field(14, fill(n / 2, "é")))],
    ],
  }),
  ...suite(parser, through(Route, pb), {
    past: [["open groups", () => nestBytes(LEVELS, (size) => join(hex("4b12"), varint(size))), NESTED]],
    large: [
      ["numbers that a closed enum lacks", (n) => join(hex("0a00"), field(7, fillHex(n, "09")))],
      ["a group many times", (n) => join(hex("0a00"), fillHex(n, "4b 7801 4c"))],
    ],
  }),
];

/** Binary holds an `Any` or an extension as bytes, so only writing it as text looks inside. */
const asText = (type, format, fixed) => (input, raised) =>
  type.gen(type.parse(input, pb, raised), format, { registry, ...fixed, ...raised });

const piqiAnyChain = (levels) => {
  const report = Report.gen(Report.default());
  const tag = (fields, name) => varint(fields.find((each) => each.name === name).number * 8 + 2);
  const extra = Report.schema.fields.find(({ name }) => name === "extra");
  const type = join(tag(extra.type.fields, "type"), [14], "station/report", tag(extra.type.fields, "protobuf"));
  const heads = (size) => {
    const head = join(type, varint(size));
    return join(report, varint(extra.number * 8 + 2), varint(head.length + size), head);
  };
  return nestBytes(levels, heads, Buffer.from(report));
};

export const binary = [
  ...codec("binary", speed3, speed2),
  ...codec("binary, interpreted", size3, size2),
  ...suite("binary stream", streamed(speed3.Leaf, pb, 16), {
    past: [["a value of 2 GB", () => varint(TWO_GB), /larger than/]],
    large: [
      ["one value in tiny chunks", (n) => field(1, field(1, fill(n, "a"))).subarray(1)],
      ["many values", (n) => fillHex(n, "08 0a06616161616161")],
    ],
  }),
  ...suite("ProtoJSON", asText(Doc, protoJson), {
    past: [
      ["writing a chain of Any", () => anyChain(LEVELS / 10), NESTED],
      ["writing a chain of extensions", () => nestField(LEVELS / 10, 102), NESTED],
    ],
  }),
  ...suite("text format", asText(Doc, textproto, { printUnknown: true }), {
    past: [["writing a chain of extensions", () => nestField(LEVELS / 10, 102), NESTED]],
    large: [
      ["writing a chain of Any", (n) => anyChain(n / 25)],
      ["writing unknown fields that nest", (n) => nestField(n / 5, 50)],
      ["writing many unknown fields and extensions", (n) => fillHex(n, "900301 aa060161")],
    ],
  }),
  ...Object.entries({ Piq: piq, "Piqi's JSON": piqiJson, XML: xml }).flatMap(([parser, format]) =>
    suite(parser, asText(Report, format), {
      past: [["writing a chain of piqi-any", () => piqiAnyChain(LEVELS / 10), NESTED]],
    }),
  ),
];
