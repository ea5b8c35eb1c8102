import fc from "fast-check";
import { GenError, equals, merge, unit } from "piqits/runtime";
import { alias, list, option, record, repeated, variant } from "piqits/runtime/schema";
import { describe, expect, test } from "vitest";
import { Bag, Coin_item, Doc, Key_item, labels, priority } from "../gen/speed/text_piqi.js";
import { arbitrary } from "../support/arbitrary.js";

const doc = Doc.make;
const unknown = (...bytes) => ({ ...doc(), $unknown: Uint8Array.from(bytes) });

const Numbers = list("Numbers", "int32");
const Shape = variant("Shape", { point: option(1), circle: option(2, "double"), path: option(3, Numbers) });
const Day = alias("Day", "int32", { decode: (days) => new Date(days * 864e5), encode: (date) => +date / 864e5 });
const Tags = alias("Tags", record("Stored", { tag: repeated(1, "string") }), {
  decode: ({ tag }) => new Set(tag),
  encode: (tags) => ({ tag: [...tags] }),
});

function cycle() {
  const value = doc();
  value.parentDoc = value;
  return value;
}

describe("equals", () => {
  test.each([
    ["NaN", Doc, doc({ weight: NaN }), doc({ weight: NaN })],
    ["a float and its rounding", Doc, doc({ ratio: 0.1 }), doc({ ratio: Math.fround(0.1) })],
    ["an integer's two zeros", Doc, doc({ count: 0 }), doc({ count: -0 })],
    ["two names of one number", Doc, doc({ tone: "LOUD" }), doc({ tone: "NOISY" })],
    ["bytes in different holders", Doc, doc({ blob: Buffer.from("ab") }), doc({ blob: Uint8Array.of(97, 98) })],
    ["maps in different orders", Doc, doc({ votes: { a: 1, b: 2 } }), doc({ votes: { b: 2, a: 1 } })],
    ["no unknown fields and empty ones", Doc, doc(), unknown()],
    [
      "extensions set in either order",
      Doc,
      labels.set(priority.set(doc(), 1), ["a"]),
      priority.set(labels.set(doc(), ["a"]), 1),
    ],
    [
      "a MessageSet in either order",
      Bag,
      Key_item.set(Coin_item.set({}, {}), {}),
      Coin_item.set(Key_item.set({}, {}), {}),
    ],
    ["an option with no value", Shape, { case: "point" }, { case: "point" }],
    ["users' types that are stored alike", Day, new Date(0), new Date(0)],
    ["a wide integer in either holder", alias("Wide", "int:wide"), 5, 5n],
  ])("holds for %s", (_, codec, a, b) => {
    expect([equals(codec, a, b), equals(codec, b, a)]).toEqual([true, true]);
  });

  test.each([
    ["unset and zero", Doc, doc(), doc({ count: 0 })],
    ["unset and empty", Doc, doc(), doc({ parentDoc: {} })],
    ["a double's two zeros", Doc, doc({ weight: 0 }), doc({ weight: -0 })],
    ["bytes", Doc, doc({ blob: Uint8Array.of(1) }), doc({ blob: Uint8Array.of(2) })],
    ["lists in different orders", Doc, doc({ marks: [1, 2] }), doc({ marks: [2, 1] })],
    ["a list and its start", Doc, doc({ marks: [1, 2] }), doc({ marks: [1] })],
    ["maps with other keys", Doc, doc({ votes: { a: 0 } }), doc({ votes: { b: 0 } })],
    ["cases", Doc, doc({ source: { case: "url", value: "" } }), doc({ source: { case: "copyOf", value: {} } })],
    ["an unknown list in different orders", Doc, unknown(0xf8, 1, 1, 0xf8, 1, 2), unknown(0xf8, 1, 2, 0xf8, 1, 1)],
    ["options", Shape, { case: "point" }, { case: "circle", value: 0 }],
    ["values of an option", Shape, { case: "path", value: [1] }, { case: "path", value: [2] }],
    ["users' types", Day, new Date(0), new Date(864e5)],
  ])("tells apart %s", (_, codec, a, b) => {
    expect([equals(codec, a, b), equals(codec, b, a)]).toEqual([false, false]);
  });

  test("holds for a value and what it reads back as", () => {
    const property = fc.property(arbitrary(Doc.schema), (value) => equals(Doc, value, Doc.parse(Doc.gen(value))));
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe("merge", () => {
  test("replaces scalars and entries, joins lists and merges records", () => {
    const a = doc({
      title: "a",
      count: 1,
      marks: [1],
      owner: { name: "A", age: 3 },
      editors: { 1: { name: "A", age: 3 } },
    });
    const b = doc({ count: 0, marks: [2], owner: { name: "B" }, editors: { 1: { name: "B" } } });
    const before = structuredClone([a, b]);
    expect(merge(Doc, a, b)).toEqual(
      doc({ title: "a", count: 0, marks: [1, 2], owner: { name: "B", age: 3 }, editors: { 1: { name: "B" } } }),
    );
    expect([a, b]).toEqual(before);
  });

  test("gives what the two encodings give when read as one", () => {
    const property = fc.property(arbitrary(Doc.schema), arbitrary(Doc.schema), (a, b) => {
      const joined = Doc.parse(new Uint8Array([...Doc.gen(a), ...Doc.gen(b)]));
      expect(Doc.gen(merge(Doc, a, b))).toEqual(Doc.gen(joined));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("merges extensions", () => {
    const merged = merge(Doc, labels.set(priority.set(doc(), 1), ["a"]), labels.set(priority.set(doc(), 2), ["b"]));
    expect([priority.get(merged), labels.get(merged)]).toEqual([2, ["a", "b"]]);
  });

  test("works on every kind of type", () => {
    const path = (...value) => ({ case: "path", value });
    expect(merge(Shape, path(1), path(2))).toEqual(path(1, 2));
    expect(merge(Shape, path(1), { case: "point" })).toEqual({ case: "point" });
    expect(merge(Day, new Date(864e5), new Date(0))).toEqual(new Date(0));
    expect(merge(Tags, new Set("ab"), new Set("bc"))).toEqual(new Set("abc"));
    expect(merge(record("Empty", {}), unit, unit)).toBe(unit);
  });
});

test.each([equals, merge])("$name refuses cycles, and takes maxDepth", (operation) => {
  expect(() => operation(Doc, cycle(), cycle())).toThrow(/^parentDoc\.parentDoc.*deeper than 100/);
  expect(() => operation(Doc, cycle(), cycle(), { maxDepth: Infinity })).toThrow(GenError);
  const two = () => doc({ parentDoc: {} });
  expect(() => operation(Doc, two(), two(), { maxDepth: 1 })).toThrow(GenError);
  expect(operation(Doc, two(), two(), { maxDepth: 2 })).toBeTruthy();
});
