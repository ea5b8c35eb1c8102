import fc from "fast-check";
import { expect, test } from "vitest";
import { lengthDelimited } from "../../../runtime/src/binary/index.js";
import { protoc } from "../../../test/support/protoc.js";
import { startRawConversion } from "../src/index.js";
import { hex, run } from "./support.js";

const ours = async (input, options = {}) => run(await startRawConversion({ file: "in", ...options }), input).toString();
const theirs = (input) => protoc(["--decode_raw"], { input }).toString();

const nested = (levels, inner) => (levels === 0 ? inner : lengthDelimited(1, nested(levels - 1, inner)));
const grouped = (levels, inner) => Buffer.concat([hex("0b".repeat(levels)), inner, hex("0c".repeat(levels))]);
const ONE = hex("0801");

test.each([
  ["no input", hex("")],
  ["each wire type", hex("08ffffffffffffffffff01 110100000000000080 1d0000c03f 2200 2b08012c f8ffffff0f00")],
  [
    "every byte in a string",
    nested(
      1,
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
    ),
  ],
  [
    "strings that parse as messages",
    Buffer.concat(["hi", "(a", "é", "日本語a1"].map((s) => nested(1, Buffer.from(s)))),
  ],
  ["messages deeper than protoc guesses", nested(150, ONE)],
  ["groups, which use up those guesses", Buffer.concat([grouped(9, nested(2, ONE)), grouped(10, nested(1, ONE))])],
  [
    "groups in bytes",
    Buffer.concat([9, 10, 11].flatMap((n) => [nested(1, grouped(n, ONE)), nested(2, grouped(n, ONE))])),
  ],
  ["the deepest groups", grouped(100, ONE)],
  ["a tag with bits past 32", hex("8880808070 01")],
  ["a varint with bits past 64", hex("08 ffffffffffffffffff7f")],
])("is what protoc prints for %s", async (_name, input) => {
  expect(await ours(input)).toBe(theirs(input));
});

test("guesses as protoc does which bytes are a message", async () => {
  const pieces = [
    "00",
    "01",
    "02",
    "08",
    "0a",
    "0b",
    "0c",
    "0d",
    "09",
    "10",
    "7f",
    "80",
    "81",
    "88",
    "8a",
    "ff",
    "808080",
    "80808080",
  ];
  const bytes = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => nested(1, hex(parts.join(""))));
  const input = Buffer.concat(fc.sample(bytes, { seed: 16, numRuns: 8000 }));
  expect((await ours(input)).split("\n")).toEqual(theirs(input).split("\n"));
});

test.each([
  ["0801 0a05 61", "the data ends inside a field (at byte 4)"],
  ["0801 0001", "bad tag: field 0, wire type 0 (at byte 3)"],
  ["0c", "bad tag: field 1, wire type 4 (at byte 1)"],
  ["0b 0801", "the data ends inside a field (at byte 3)"],
  ["888080808000 01", "a varint does not fit 32 bits"],
  ["0a 8180808010 61", "a varint does not fit 32 bits"],
  [grouped(101, ONE).toString("hex"), "nested deeper than 100 levels (see --max-depth)"],
])("refuses what protoc refuses: %#", async (digits, message) => {
  expect(() => theirs(hex(digits))).toThrow("Failed to parse input");
  await expect(ours(hex(digits))).rejects.toThrow(`in: ${message}`);
});

test("heads each value of a delimited stream", async () => {
  expect(await ours(hex("020801 00 020802"), { from: "pb-delimited" })).toBe(
    "# value 1\n1: 1\n# value 2\n# value 3\n1: 2\n",
  );
});
