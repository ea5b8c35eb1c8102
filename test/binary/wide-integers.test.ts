// Piqi's int and uint have the bytes of sint64 and uint64, so protoc says what they must be.
import { join } from "node:path";
import { load } from "piqits/load";
import * as s from "piqits/runtime/schema";
import { describe, expect, test } from "vitest";
import { startConversion } from "../../packages/convert/src/index.js";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { folder } from "../../packages/piqi/test/support.js";
import { bothModes, hex, thrown } from "../support/modes.js";
import { ROOT, protocEncode } from "../support/protoc.js";
import * as releasedSize from "../surface/frozen/size/garden_piqi.js";
import * as releasedSpeed from "../surface/frozen/speed/garden_piqi.js";

const FIXTURES = join(ROOT, "test/fixtures/piqi");
const MAX = Number.MAX_SAFE_INTEGER;
const SIGNED = [0, -1, 2 ** 31 - 1, -(2 ** 31), 2 ** 31, -(2 ** 31) - 1, 2 ** 32, -(2 ** 32), 2 ** 52 + 1, MAX, -MAX];
const UNSIGNED = SIGNED.filter((number) => number >= 0).concat(2 ** 32 - 1);

const protos = folder({
  "wide.proto": `syntax = "proto2";
    message Sizes { repeated uint64 elem = 1 [packed = true]; }
    message Limit { optional sint64 below = 1; optional uint64 above = 2; }
    message Sample {
      required sint64 at = 1; optional uint64 size = 2; repeated sint64 deltas = 3 [packed = true];
      repeated sint64 marks = 4; optional Sizes sizes = 5; optional Limit limit = 6; optional uint64 count = 7;
    }
    message List { repeated sint64 elem = 1; }`,
});
const encode = (type, text) => protocEncode("wide.proto", type, text, protos);

const VALUE = {
  ...{ at: 1_700_000_000_000, size: MAX, deltas: SIGNED, marks: SIGNED, sizes: UNSIGNED },
  ...{ limit: { case: "below", value: -MAX }, count: 2 ** 40 },
};
const BYTES = encode(
  "Sample",
  `at: 1700000000000 size: ${MAX} deltas: [${SIGNED}] marks: [${SIGNED}] sizes { elem: [${UNSIGNED}] }
   limit { below: ${-MAX} } count: ${2 ** 40}`,
);

const handWritten = s.record("wide/sample", {
  at: s.required(1, "int"),
  size: s.optional(2, "uint"),
  deltas: s.repeated(3, "int", { packed: true }),
  marks: s.repeated(4, s.alias("wide/moment", "int"), { packed: false }),
  sizes: s.optional(5, s.list("wide/sizes", "uint", { packed: true })),
  limit: s.optional(6, s.variant("wide/limit", { below: s.option(1, "int"), above: s.option(2, "uint") })),
  count: s.optional(7, "uint"),
});
const generated = await bothModes("wide");
const loaded = await load([join(FIXTURES, "wide.piqi")], { includes: [FIXTURES] });

describe.each([
  ...generated.map(([mode, { Sample }]) => [`optimize=${mode}`, Sample]),
  ["a hand-written schema", handWritten],
  ["a loaded module", loaded.type("wide/sample")],
])("%s", (_, Sample) => {
  test("writes and reads any safe integer", () => {
    expect(Sample.gen(Sample.make(VALUE))).toEqual(BYTES);
    expect(Sample.parse(BYTES)).toMatchObject(VALUE);
  });

  test.each([
    ["at", "08 8080808080808020", "9007199254740992"],
    ["at", "08 ffffffffffffff1f", "-9007199254740992"],
    ["size", "0800 10 ffffffffffffffffff01", "18446744073709551615"],
    ["deltas[1]", "0800 1a 09 02 8080808080808020", "9007199254740992"],
  ])("refuses to round %s in %s", (path, bytes, number) => {
    const message = expect.stringContaining(`${number} does not fit a number exactly`);
    expect(thrown(() => Sample.parse(hex(bytes)))).toMatchObject({ code: "invalid_value", path, message });
  });

  test.each([
    ["at", { at: 2 ** 53 }],
    ["at", { at: 2 ** 40 + 0.5 }],
    ["at", { at: 2n ** 40n }],
    ["size", { size: -(2 ** 40) }],
    ["size", { size: -1 }],
    ["deltas[1]", { deltas: [1, NaN] }],
  ])("refuses to write a wrong %s", (path, wrong) => {
    const value = { ...Sample.make({ at: 0 }), ...wrong };
    expect(thrown(() => Sample.gen(value))).toMatchObject({ name: "GenError", code: "invalid_value", path });
  });
});

test.each(generated)("optimize=%s has a wide default, and writes a wide alias alone", (_, { Sample, Moment }) => {
  expect(Sample.get_size(Sample.make({ at: 0 }))).toBe(5_000_000_000);
  expect(Moment.gen(2 ** 34)).toEqual(hex("08 8080808080 01"));
});

test.each([
  ["speed", releasedSpeed],
  ["size", releasedSize],
])("the first release's code with optimize=%s carries them too", (_, modules) => {
  const List = Object.values(modules).find(({ schema }) => schema?.kind === "list" && schema.fields[0].type === "int");
  const bytes = encode("List", `elem: [${SIGNED}]`);
  expect(List.gen(SIGNED)).toEqual(bytes);
  expect(List.parse(bytes)).toEqual(SIGNED);
  expect(() => List.parse(hex("08 8080808080808020"))).toThrow("does not fit a number exactly");
});

test("the command carries all 64 bits", async () => {
  async function convert(input, from, to) {
    const loader = new PiqiLoader({ includes: [FIXTURES] });
    const conversion = await startConversion({ file: "in", from, to, type: "wide/sample", loader });
    return Buffer.concat([conversion.push(Buffer.from(input)), conversion.end()]);
  }
  const [min, max, top] = [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 64n - 1n];
  const deltas = [max, 2n ** 53n, ...SIGNED];
  const bytes = encode("Sample", `at: ${min} size: ${top} deltas: [${deltas}]`);
  const json = `{"piqi_type":"wide/sample","at":${min},"size":${top},"deltas":[${deltas}]}`;
  expect(new Uint8Array(await convert(json, "json", "pb"))).toEqual(bytes);
  expect((await convert(bytes, "pb", "json")).toString().replace(/\s/g, "")).toBe(json);
});
