import fc from "fast-check";
import { expect, test } from "vitest";
import { GenError } from "../../src/core/errors.js";
import { protoJson } from "../../src/formats/json/proto-json.js";
import * as s from "../../src/schema.js";

const seeded = { seed: 911, numRuns: 200 };
const listOf = (scalar) => s.list("t.List", scalar);

/** The doubles just below and above, and the value itself. */
function around(value) {
  const bits = new BigInt64Array(Float64Array.of(value).buffer)[0];
  return [...new Float64Array(BigInt64Array.of(bits - 1n, bits, bits + 1n).buffer)];
}

test("doubles have the digits that the engine gives them, and read back", () => {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  const values = [];
  for (let power = -60; power <= 60; power++) values.push(...around(2 ** power), ...around(Number(`1e${power}`)));
  for (let i = 0; i < 20_000; i++) {
    const value = (random() - 0.5) * 10 ** ((i % 23) - 6);
    values.push(value, Math.fround(value), ...around(Number(value.toPrecision(1 + (i % 17)))));
  }
  const text = listOf("double").gen(values, protoJson);
  const written = text.slice(1, -1).split(",");
  expect(values.filter((value, i) => written[i] !== String(value))).toEqual([]);
  expect(
    listOf("double")
      .parse(text, protoJson)
      .filter((value, i) => value !== values[i]),
  ).toEqual([]);
});

test.each([
  ["4503599627370496.5", 4503599627370496],
  ["562949953421312.0625", 562949953421312],
  ["562949953421312.1875", 562949953421312.25],
  ["562949953421312.0625001", 562949953421312.125],
])("%s, at or next to a tie, reads as %d", (text, value) => {
  expect(s.alias("t.Lone", "double").parse(text, protoJson)).toBe(value);
});

test("integers of every length have their digits, alone and in runs", () => {
  const edges = Array.from({ length: 19 }, (_, power) => 10n ** BigInt(power)).flatMap((ten) => [ten - 1n, ten, -ten]);
  const longs = [...edges, 2n ** 53n - 1n, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 2n ** 32n, -(2n ** 32n), 2n ** 63n - 1n];
  const ints = [...edges.map(Number).filter((value) => (value | 0) === value), -(2 ** 31), 2 ** 31 - 1, 0];
  for (const [scalar, values, text] of [
    ["int64", longs, JSON.stringify(longs.map(String))],
    ["int32", ints, JSON.stringify(ints)],
  ]) {
    const Row = s.record("t.Row", { of: s.repeated(1, scalar) });
    expect(Row.gen({ of: values }, protoJson)).toBe(`{"of":${text}}`);
    expect(Row.parse(`{"of":${text}}`, protoJson).of).toEqual(values);
  }
  expect(() => listOf("uint32").gen([1, -1, 1], protoJson)).toThrow("[1]: expected uint32, found -1");
  expect(() => listOf("uint64").gen([2n ** 64n + 1n], protoJson)).toThrow(GenError);
  expect(() => listOf("int32").parse('["2147483648"]', protoJson)).toThrow("expected an integer from");
});

test("strings of every length are spelled as JSON.stringify does, and a lone surrogate is refused", () => {
  const piece = fc.constantFrom("plain text ", "x".repeat(40), "é", "я", "\uffee", "😀", '"', "\\", "\n", "\0");
  const property = fc.property(fc.array(piece, { maxLength: 12 }), fc.nat(12), (pieces, at) => {
    const text = pieces.join("");
    expect(listOf("string").gen([text, text], protoJson)).toBe(JSON.stringify([text, text]));
    const broken = pieces.toSpliced(at, 0, "\ud83d").join("");
    expect(() => listOf("string").gen([broken], protoJson)).toThrow("a lone surrogate");
  });
  fc.assert(property, seeded);
});

test("long strings keep their places in a text of many buffers", () => {
  const texts = Array.from({ length: 60 }, (_, i) => (i % 3 === 0 ? `short ${i}` : `я${i}"`.repeat(i * 300)));
  expect(listOf("string").gen(texts, protoJson)).toBe(JSON.stringify(texts));
});

test("a call of gen inside another, which may fail, leaves the outer text whole", () => {
  const Words = listOf("string");
  const Pair = s.record("t.Pair", { a: s.optional(1, "string"), b: s.optional(2, "string") });
  const pair = {
    a: "é",
    get b() {
      expect(() => Words.gen(["lost", 1], protoJson)).toThrow(GenError);
      return Words.gen(["in"], protoJson);
    },
  };
  expect(listOf(Pair).gen([pair, pair], protoJson)).toBe(JSON.stringify([pair, pair]));
});
