import { GenError, ParseError, json } from "piqits/runtime";
import { optional, record } from "piqits/runtime/schema";
import {
  Any,
  Duration,
  FieldMask,
  Struct,
  Timestamp,
  Value,
  anyIs,
  anyPack,
  anyUnpack,
  applyFieldMask,
  durationFromMillis,
  durationToMillis,
  fieldMask,
  structFromJson,
  structToJson,
  timestampFromDate,
  timestampNow,
  timestampToDate,
  updateByFieldMask,
  valueFromJson,
  valueToJson,
} from "piqits/runtime/wkt";
import { describe, expect, test } from "vitest";
import { Author, Doc } from "../gen/speed/text_piqi.js";

describe("times", () => {
  test.each([
    ["1970-01-01T00:00:00.000Z", 0n, 0],
    ["2001-09-09T01:46:40.123Z", 1_000_000_000n, 123_000_000],
    ["1969-12-31T23:59:59.999Z", -1n, 999_000_000],
    ["0001-01-01T00:00:00.000Z", -62_135_596_800n, 0],
  ])("%s is a Timestamp", (text, seconds, nanos) => {
    expect(timestampFromDate(new Date(text))).toEqual({ seconds, nanos });
    expect(timestampToDate({ seconds, nanos }).toISOString()).toBe(text);
  });

  test("a Date is the millisecond in which the time falls", () => {
    expect(timestampToDate({ seconds: -1n, nanos: 999_999_999 }).getTime()).toBe(-1);
    const before = Date.now();
    expect(timestampToDate(timestampNow()).getTime()).toBeGreaterThanOrEqual(before);
  });

  test.each([
    [1500, 1n, 500_000_000],
    [-1500, -1n, -500_000_000],
    [-2000, -2n, 0],
    [0.000001, 0n, 1],
  ])("%d ms is a Duration", (millis, seconds, nanos) => {
    expect(durationFromMillis(millis)).toEqual({ seconds, nanos });
    expect(durationToMillis({ seconds, nanos })).toBe(millis);
  });

  test("rounding to nanoseconds carries into the seconds", () => {
    expect(durationFromMillis(999.9999999)).toEqual({ seconds: 1n, nanos: 0 });
  });

  test.each([
    () => timestampFromDate(new Date(NaN)),
    () => timestampFromDate(new Date("+010000-01-01T00:00:00Z")),
    () => timestampToDate({ seconds: 2n ** 62n, nanos: 0 }),
    () => timestampToDate({ seconds: 0n, nanos: -1 }),
    () => durationFromMillis(Infinity),
    () => durationFromMillis(1e15),
    () => durationToMillis({ seconds: 1n, nanos: -1 }),
  ])("what is out of range is refused: %#", (action) => {
    expect(action).toThrow(GenError);
  });
});

describe("Any", () => {
  const packed = anyPack(Duration, Duration.make({ seconds: 3n }));

  test("holds the type's URL and the value's bytes", () => {
    expect(packed).toEqual({ typeUrl: "type.googleapis.com/google.protobuf.Duration", value: Uint8Array.of(8, 3) });
  });

  test("unpacks only as its own type", () => {
    expect(anyUnpack(Duration, packed)).toEqual({ seconds: 3n, nanos: 0 });
    expect([anyUnpack(Timestamp, packed), anyUnpack(Duration, undefined)]).toEqual([undefined, undefined]);
    expect(anyIs(Duration, Any.make({ typeUrl: "example.org/google.protobuf.Duration" }))).toBe(true);
    expect(anyIs(Duration, Any.make({ typeUrl: "example.org/my.google.protobuf.Duration" }))).toBe(false);
    expect(() => anyUnpack(Duration, { ...packed, value: Uint8Array.of(8) })).toThrow(ParseError);
  });
});

describe("Struct", () => {
  test("is plain JSON", () => {
    const text = '{"a":[1,null],"__proto__":{"b":true}}';
    const values = [{ kind: { case: "numberValue", value: 1 } }, { kind: { case: "nullValue", value: "NULL_VALUE" } }];
    const inner = { fields: { b: { kind: { case: "boolValue", value: true } } } };
    const struct = Struct.make({
      fields: new Map([
        ["a", { kind: { case: "listValue", value: { values } } }],
        ["__proto__", { kind: { case: "structValue", value: inner } }],
      ]),
    });
    expect(structFromJson(JSON.parse(text))).toEqual(struct);
    expect(JSON.stringify(structToJson(struct))).toBe(text);
    expect(valueFromJson("x")).toEqual({ kind: { case: "stringValue", value: "x" } });
    expect(valueToJson(Value.make(values[1]))).toBeNull();
  });

  test("refuses what JSON cannot hold", () => {
    const cycle = {};
    cycle.self = cycle;
    for (const data of [{ a: NaN }, { a: new Date(0) }, [], cycle])
      expect(() => structFromJson(data)).toThrow(ParseError);
    expect(() => valueToJson(Value.make())).toThrow(GenError);
  });
});

describe("field masks", () => {
  const mask = (...paths) => ({ paths });

  test("a mask from JSON finds a field whose name is not in snake_case", () => {
    const Place = record("Place", { zipCode: optional(1, "string"), city: optional(2, "string") });
    const received = FieldMask.parse('"zipCode"', json);
    expect(applyFieldMask(Place, { zipCode: "1", city: "a" }, received)).toEqual({ zipCode: "1" });
  });

  const old = Doc.make({
    title: "old",
    count: 1,
    marks: [1],
    owner: { name: "Ada", age: 36, city: "London" },
    source: { case: "url", value: "u" },
  });
  const given = Doc.make({
    title: "new",
    marks: [2],
    owner: { name: "Eve", age: 1 },
    parentDoc: { title: "p", count: 2 },
  });
  const updated = (paths, options) => updateByFieldMask(Doc, old, given, mask(...paths), options);

  test("a mask has the schema's names", () => {
    expect(fieldMask(Doc, ["parentDoc.owner.age", "copy_of"])).toEqual(mask("parent_doc.owner.age", "copy_of"));
  });

  test.each([
    ["titel", 'no field "titel" (did you mean "title"?)'],
    ["", 'no field ""'],
    ["source", 'no field "source"'],
    ["title.size", '"title" is not a single record'],
    ["authors.name", '"authors" is not a single record'],
    ["parent_doc.".repeat(1000), "deeper than 100"],
  ])("a path is refused: %#", (path, reason) => {
    expect(() => fieldMask(Doc, [path])).toThrow(reason);
    expect(() => updated([path])).toThrow(GenError);
  });

  test("applying keeps the fields named, and the required ones", () => {
    expect(applyFieldMask(Doc, old, mask("url", "owner.age", "parent_doc.title"))).toEqual(
      Doc.make({ source: old.source, owner: { name: "Ada", age: 36 } }),
    );
    expect(applyFieldMask(Doc, old, mask("owner.age", "owner", "owner.name"))).toEqual(Doc.make({ owner: old.owner }));
    expect(applyFieldMask(Doc, old, mask())).toEqual(Doc.make());
    expect(applyFieldMask(Doc, old, undefined)).toBe(old);
  });

  test("an update sets or clears scalars, and leaves the rest", () => {
    expect(updated(["title", "count", "url", "owner.city", "parent_doc.title", "cover.width"])).toEqual(
      Doc.make({ title: "new", marks: [1], owner: { name: "Ada", age: 36 }, parentDoc: { title: "p" } }),
    );
    expect(updated(["copy_of"])).toEqual(old);
    expect(updateByFieldMask(Doc, old, Doc.make(), mask("owner.age", "owner.name")).owner).toEqual(
      Author.make({ name: "Ada", city: "London" }),
    );
  });

  test("an update merges lists and records, unless it is to replace them", () => {
    expect(updated(["marks", "owner"])).toEqual({
      ...old,
      marks: [1, 2],
      owner: { name: "Eve", age: 1, city: "London" },
    });
    expect(updated(["marks", "owner"], { replace: true })).toEqual({ ...old, marks: [2], owner: given.owner });
    expect(updateByFieldMask(Doc, old, given, undefined, { replace: true })).toEqual(given);
  });
});
