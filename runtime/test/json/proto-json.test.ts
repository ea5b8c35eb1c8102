import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GenError, ParseError } from "../../src/core/errors.js";
import { fromJsonValue, toJsonValue } from "../../src/formats/json/plain.js";
import { json } from "../../src/formats/json/json.js";
import { protoJson } from "../../src/formats/json/proto-json.js";
import { interpreted } from "../../src/modules/interpreted.js";
import * as s from "../../src/schema.js";
import { unit } from "../../src/core/unit.js";

const Colour = s.enumeration("t.Colour", { NONE: 0, RED: 1 }, { open: true });
const Size = s.enumeration("t.Size", { SMALL: 1, LARGE: 2 });
const Line = s.record("t.Line", { sku: s.required(1, "string"), count: s.optional(2, "uint32") });
const Order = s.record("t.Order", {
  orderId: s.implicit(1, "int64", { name: "order_id" }),
  note: s.implicit(2, "string", { jsonName: "Remark" }),
  lines: s.repeated(3, Line),
  colour: s.implicit(4, Colour),
  sizes: s.repeated(5, Size),
  stock: s.map(6, "string", Size),
  flags: s.map(7, "bool", "bytes"),
  weight: s.implicit(8, "double"),
  pay: s.oneof({ card: s.option(9, "string"), cash: s.option(10, "int32") }),
  next: s.optional(11, () => Order),
  byId: s.map(12, "sint64", "float"),
});

const lone = (scalar) => s.alias("t.Lone", scalar);

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

test("fields that share a JSON name take their other spelling", () => {
  const field = (name, number, jsonName) => ({
    name,
    number,
    jsonName,
    property: "xyz"[number - 1],
    mode: "optional",
    type: "int32",
  });
  const record = (...fields) => interpreted({ kind: "record", typeName: "t.Names", fields: () => fields });
  const Twins = record(field("a_b", 1), field("aB", 2), field("a__b", 3));
  const Crossed = record(field("x", 1, "y"), field("y", 2, "z"));
  for (const [codec, value, options, text] of [
    [Twins, { x: 1, y: 2, z: 3 }, {}, '{"a_b":1,"aB":2,"a__b":3}'],
    [Crossed, { x: 1, y: 2 }, {}, '{"y":1,"z":2}'],
    [Crossed, { x: 1, y: 2 }, { originalNames: true }, '{"x":1,"z":2}'],
  ]) {
    expect(codec.gen(value, protoJson, options)).toBe(text);
    expect(codec.parse(text, protoJson)).toEqual(value);
  }
});

describe("writing", () => {
  const order = Order.make({
    orderId: -(2n ** 63n),
    note: 'a "b"\n😀',
    lines: [{ sku: "x", count: 0 }],
    colour: "RED",
    flags: new Map([[true, Uint8Array.of(251, 255)]]),
    weight: -0,
    pay: { case: "cash", value: 0 },
    byId: new Map([[-1n, NaN]]),
  });
  const text =
    '{"orderId":"-9223372036854775808","Remark":"a \\"b\\"\\n😀","lines":[{"sku":"x","count":0}],"colour":"RED",' +
    '"flags":{"true":"+/8="},"weight":-0,"cash":0,"byId":{"-1":"NaN"}}';

  test("gives the canonical mapping, which reads back", () => {
    expect(Order.gen(order, protoJson)).toBe(text);
    expect(Order.gen(order, json)).toBe(text);
    expect(Order.parse(text, protoJson)).toStrictEqual(order);
  });

  test("pretty indents by two spaces", () => {
    const pretty = Order.gen(Order.make({ sizes: ["SMALL"], next: {} }), protoJson, { pretty: true });
    expect(pretty).toBe('{\n  "sizes": [\n    "SMALL"\n  ],\n  "next": {}\n}');
  });

  test("writeDefaults writes what has no presence", () => {
    expect(Order.gen(Order.make(), protoJson)).toBe("{}");
    expect(Order.gen(Order.make(), protoJson, { writeDefaults: true })).toBe(
      '{"orderId":"0","Remark":"","lines":[],"colour":"NONE","sizes":[],"stock":{},"flags":{},"weight":0,"byId":{}}',
    );
  });

  test("originalNames and enumsAsNumbers", () => {
    const value = Order.make({ orderId: 1n, note: "n", colour: "RED" });
    expect(Order.gen(value, protoJson, { originalNames: true })).toBe('{"order_id":"1","note":"n","colour":"RED"}');
    expect(Order.gen(value, protoJson, { enumsAsNumbers: true })).toBe('{"orderId":"1","Remark":"n","colour":1}');
  });

  test.each([
    [{ orderId: 2n ** 63n }, "orderId"],
    [{ orderId: 1 }, "orderId"],
    [{ note: "\ud800" }, "note"],
    [{ lines: [{ sku: "a" }, { sku: "b", count: -1 }] }, "lines[1].count"],
    [{ lines: [{ count: 1 }] }, "lines[0].sku"],
    [{ lines: [null] }, "lines[0]"],
    [{ lines: "x" }, "lines"],
    [{ colour: "BLUE" }, "colour"],
    [{ sizes: [3] }, "sizes[0]"],
    [{ stock: { a: "SMALL" } }, "stock"],
    [{ byId: new Map([[1n, 1e39]]) }, "byId[1n]"],
    [{ pay: { case: "cheque", value: 1 } }, "pay"],
    [{ pay: { case: "cash", value: 1.5 } }, "pay.cash"],
  ])("refuses %o with its path", (fields, path) => {
    const error = failure(() => Order.gen({ ...Order.make(), ...fields }, protoJson));
    expect(error).toBeInstanceOf(GenError);
    expect(error.path).toBe(path);
  });

  test("checks each integer of a long list", () => {
    const List = s.list("t.List", "uint32");
    expect(List.gen([0, -0, 2, 3, 4, 2 ** 32 - 1], protoJson)).toBe("[0,0,2,3,4,4294967295]");
    for (const bad of [2 ** 32, -1, 0.5, "5", undefined]) {
      expect(failure(() => List.gen([0, 1, 2, 3, 4, bad], protoJson)).path).toBe("[5]");
    }
  });
});

describe("reading", () => {
  test("takes either name, in any order and layout, after a byte-order mark", () => {
    const expected = Order.make({ orderId: 1n, note: "n" });
    for (const text of ['{"orderId":1,"Remark":"n"}', '\uFEFF{ "note" : "n",\r\n"order\\u005fid": "1" }\r\n']) {
      expect(Order.parse(text, protoJson)).toStrictEqual(expected);
      expect(Order.parse(Buffer.from(text, "utf16le"), protoJson)).toStrictEqual(expected);
    }
  });

  test("null is an absent field", () => {
    const text = '{"orderId":null,"lines":null,"stock":null,"card":null,"cash":1,"next":null}';
    expect(Order.parse(text, protoJson)).toStrictEqual(Order.make({ pay: { case: "cash", value: 1 } }));
  });

  test.each([
    ["uint64", "18446744073709551615", 2n ** 64n - 1n],
    ["int64", "-9007199254740993", -(2n ** 53n) - 1n],
    ["int64", "9.007199254740993e15", 2n ** 53n + 1n],
    ["int64:string", "9007199254740993", "9007199254740993"],
    ["int64:string", "-0", "0"],
    ["int64:number", '"9007199254740991"', 2 ** 53 - 1],
    ["int32", '"1e3"', 1000],
    ["int32", "1200e-2", 12],
    ["int32", "-0.0", 0],
    ["int32", "0e999999999999", 0],
    ["double", '"-Infinity"', -Infinity],
    ["double", '"1.5"', 1.5],
    ["bytes", '"-_8"', Uint8Array.of(251, 255)],
  ])("a %s reads %s exactly", (scalar, text, value) => {
    expect(lone(scalar).parse(text, protoJson)).toStrictEqual(value);
  });

  test.each([
    ["int32", "2147483648"],
    ["int32", "1.0000000000000000001"],
    ["int32", '" 1"'],
    ["int32", '""'],
    ["int32", '"0x10"'],
    ["int32", "1e999999999999"],
    ["uint32", "-1"],
    ["uint64", "18446744073709551616"],
    ["int64:number", "9007199254740992"],
    ["float", "3.5e38"],
    ["double", "1e309"],
    ["double", "NaN"],
    ["bool", '"true"'],
    ["string", "1"],
    ["bytes", '"a b"'],
  ])("a %s refuses %s", (scalar, text) => {
    expect(() => lone(scalar).parse(text, protoJson)).toThrow(ParseError);
  });

  test("an integer of a million digits gets a short error", () => {
    for (const text of ["1".repeat(1e6), `"${"1".repeat(1e6)}"`, `1${"0".repeat(1e6)}1e-3`]) {
      expect(failure(() => lone("int64").parse(text, protoJson)).message).toMatch(/^1:1: expected an integer.{0,120}$/);
    }
  });

  test("an error has line, column and path", () => {
    const error = failure(() => Order.parse('{"lines": [\r\n  {"sku": "a"},\r\n  {"count": -2}]}', protoJson));
    expect(error).toMatchObject({ line: 3, column: 13, path: "lines[1].count" });
    expect(error.reason).toBe("expected an integer from 0 to 4294967295, found -2");
  });

  test.each([
    ['{"orderId":1,"order_id":2}', '1:14: orderId: duplicate field "order_id"'],
    ['{"orderId":null,"orderId":2}', '1:17: orderId: duplicate field "orderId"'],
    ['{"byId":{"1":0,"1e0":0}}', '1:16: byId: the key "1e0" occurs twice'],
    ['{"card":"a","cash":1}', '1:13: pay.cash: "card" and "cash" exclude each other'],
    ['{"colur":1}', '1:2: unknown field "colur" (did you mean "colour"?)'],
    ['{"constructor":1}', 'unknown field "constructor"'],
    ['{"colour":"REDD"}', 'colour: expected a value of t.Colour, found "REDD" (did you mean "RED"?)'],
    ['{"sizes":[3]}', "sizes[0]: expected a value of t.Size, found 3"],
    ['{"sizes":"SMALL"}', "sizes: expected an array"],
    ['{"lines":[null]}', "lines[0]: expected an object, found null"],
    ['{"stock":{"a":null}}', 'stock["a"]: expected a value of t.Size, found null'],
    ['{"flags":{"yes":""}}', 'flags: expected "true" or "false"'],
    ['{"lines":[{}]}', "1:11: lines[0].sku: a required field is missing"],
    ["null", "expected an object, found null"],
  ])("refuses %s", (text, message) => {
    expect(() => Order.parse(text, protoJson)).toThrow(message);
  });

  test("finds a repeated key and a missing field among many fields", () => {
    const fields = Array.from({ length: 70 }, (_, i) => [`f${i}`, (i === 69 ? s.required : s.optional)(i + 1, "bool")]);
    const Wide = s.record("t.Wide", Object.fromEntries(fields));
    expect(Wide.parse('{"f5":true,"f37":true,"f69":true}', protoJson)).toMatchObject({
      f5: true,
      f37: true,
      f69: true,
    });
    expect(() => Wide.parse('{"f63":true,"f63":true}', protoJson)).toThrow("f63: duplicate field");
    expect(() => Wide.parse('{"f5":true,"f37":true}', protoJson)).toThrow("f69: a required field is missing");
  });

  test("writes the set fields of a wide record, however the value has its properties", () => {
    const kindOf = (i) => (i === 7 || i === 30 ? s.required : s.optional);
    const fields = Array.from({ length: 40 }, (_, i) => [`f${i}`, kindOf(i)(i + 1, "int32")]);
    const Wide = s.record("t.Wide", Object.fromEntries(fields));
    const set = { f0: 1, f7: 2, f8: 3, f30: 4, f39: 5 };
    const made = Wide.make(set);
    const values = [
      made,
      set,
      Object.fromEntries(Object.entries(made).reverse()),
      { extra: 0, ...made },
      { ...made, extra: 0 },
      Object.create(made),
      Object.defineProperty({ ...made }, "f8", { enumerable: false }),
    ];
    for (const value of values) expect(Wide.gen(value, protoJson)).toBe(JSON.stringify(set));
    expect(() => Wide.gen({ ...made, f30: undefined }, protoJson)).toThrow("f30: a required field is missing");
  });

  test("an open enum keeps a number that has no name", () => {
    expect(Order.gen(Order.parse('{"colour":7}', protoJson), protoJson)).toBe('{"colour":7}');
    expect(Order.parse('{"colour":1}', protoJson).colour).toBe("RED");
  });

  test("ignoreUnknown skips fields and enum values, but not broken JSON", () => {
    const text = '{"x":{"y":[1,{}]},"colour":"BLUE","sizes":["HUGE","LARGE",9],"stock":{"a":"HUGE","b":1}}';
    const expected = Order.make({ sizes: ["LARGE"], stock: { b: "SMALL" } });
    expect(Order.parse(text, protoJson, { ignoreUnknown: true })).toStrictEqual(expected);
    expect(() => Order.parse('{"x":[1,]}', protoJson, { ignoreUnknown: true })).toThrow(ParseError);
    expect(() => Size.parse('"HUGE"', protoJson, { ignoreUnknown: true })).toThrow(ParseError);
  });

  test("__proto__ is a key like any other", () => {
    const order = Order.parse('{"stock":{"__proto__":"SMALL"}}', protoJson);
    expect([...order.stock]).toEqual([["__proto__", "SMALL"]]);
    expect(Object.entries(toJsonValue(Order, order).stock)).toEqual([["__proto__", "SMALL"]]);
    expect(fromJsonValue(Order, toJsonValue(Order, order))).toStrictEqual(order);
  });
});

describe("depth", () => {
  const nested = (levels) => '{"next":'.repeat(levels - 1) + "{}" + "}".repeat(levels - 1);

  test("100 levels pass and 101 do not, in both directions", () => {
    expect(Order.gen(Order.parse(nested(100), protoJson), protoJson)).toBe(nested(100));
    expect(() => Order.parse(nested(101), protoJson)).toThrow("nested deeper than 100 levels");
    const deep = Order.parse(nested(101), protoJson, { maxDepth: 101 });
    expect(() => Order.gen(deep, protoJson)).toThrow(GenError);
  });

  test("holds for skipped fields, cycles and a limit past the stack", () => {
    expect(() => Order.parse(`{"x":${"[".repeat(200_000)}`, protoJson, { ignoreUnknown: true })).toThrow(
      "deeper than 100",
    );
    expect(() => Order.parse(nested(50_000), protoJson, { maxDepth: Infinity })).toThrow(ParseError);
    const cycle = { ...Order.make() };
    cycle.next = cycle;
    expect(() => Order.gen(cycle, protoJson)).toThrow(GenError);
  });
});

describe("types that Protobuf lacks", () => {
  const Shape = s.variant("t.Shape", { dot: s.option(1), circle: s.option(2, "double") });
  const Day = s.alias("t.Day", "int32", {
    encode: (date) => date.getTime() / 86_400_000,
    decode(days) {
      if (days < 0) throw new Error("before 1970");
      return new Date(days * 86_400_000);
    },
  });

  test.each([
    [Shape, { case: "dot" }, '{"dot":true}'],
    [Shape, { case: "circle", value: 1.5 }, '{"circle":1.5}'],
    [s.list("t.Grid", s.list("t.Row", Size)), [["SMALL"], []], '[["SMALL"],[]]'],
    [Size, "LARGE", '"LARGE"'],
    [Day, new Date("1970-01-03"), "2"],
    [lone("int:wide"), 2n ** 60n, '"1152921504606846976"'],
    [
      s.record("t.Gift", { wrapped: s.flag(1), urgent: s.flag(2) }),
      { wrapped: true, urgent: false },
      '{"wrapped":true}',
    ],
  ])("kind %# is written and read", (codec, value, text) => {
    expect(codec.gen(value, protoJson)).toBe(text);
    expect(codec.parse(text, protoJson)).toStrictEqual(value);
  });

  test("a record with no fields reads as unit", () => {
    expect(s.record("t.Empty", {}).parse("{}", protoJson)).toBe(unit);
  });

  test.each([
    ["{}", "expected one option of t.Shape, found none"],
    ['{"dot":false}', "dot: expected true, found false"],
    ['{"dot":true,"circle":1}', 'circle: "dot" and "circle" exclude each other'],
    ['{"cirle":1}', 'unknown option "cirle" of t.Shape (did you mean "circle"?)'],
  ])("a variant refuses %s", (text, message) => {
    expect(() => Shape.parse(text, protoJson)).toThrow(message);
  });

  test("a conversion's refusal becomes a ParseError", () => {
    expect(() => Day.parse(" -1", protoJson)).toThrow("1:2: before 1970");
  });
});

describe("plain values", () => {
  test("go both ways, with options", () => {
    const order = Order.make({ orderId: 2n ** 60n, weight: -0, colour: "RED" });
    const data = { order_id: "1152921504606846976", weight: -0, colour: "RED" };
    expect(toJsonValue(Order, order, protoJson, { originalNames: true })).toStrictEqual(data);
    expect(fromJsonValue(Order, { ...data, note: undefined })).toStrictEqual(order);
  });

  test.each([
    [{ orderId: 2 ** 53 }, "orderId: 9007199254740992 is too large to be exact as a JavaScript number"],
    [{ weight: NaN }, "weight: expected a JSON value, found NaN"],
    [{ stock: new Map() }, "stock: expected a JSON value, found a Map"],
    [{ lines: [{ sku: 1 }] }, "lines[0].sku: expected a string, found 1"],
    [undefined, "expected a JSON value, found undefined"],
  ])("refuse %o, with a path and no line", (data, message) => {
    const error = failure(() => fromJsonValue(Order, data));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toBe(message);
  });

  test("refuse a cycle", () => {
    const data = {};
    data.next = data;
    expect(() => fromJsonValue(Order, data)).toThrow("nested deeper than 100 levels");
  });
});

test("a stream has a value on each line, and gives those before a bad one", () => {
  expect(protoJson.stream.gen(Line.schema, { sku: "a\n" })).toBe('{"sku":"a\\n"}\n');
  const parser = protoJson.stream.parser(Line.schema);
  const skus = [];
  const error = failure(() => {
    for (const chunk of ['{"sku":"a"}\n{"sk', 'u":"b"}\n{"sku":3}\n'])
      for (const { sku } of parser.push(chunk)) skus.push(sku);
  });
  expect(skus).toEqual(["a", "b"]);
  expect(error).toMatchObject({ line: 3, column: 8, path: "sku" });
});

describe("the output buffer", () => {
  const Texts = s.list("t.Texts", "string");

  test("writes every kind of string as JSON.stringify does, and reads it back", () => {
    const piece = fc.oneof(
      fc.constantFrom('"', "\\", "\n", "\0", "\x1f", "\x7f", " ", "!", "#", "]"),
      fc.nat(300).map((length) => "abcdefg".repeat(length).slice(0, length)),
    );
    const text = fc
      .tuple(fc.array(piece, { maxLength: 40, size: "max" }), fc.constantFrom("", "", "é", "日😀"))
      .map(([pieces, tail]) => pieces.join("") + tail);
    const property = fc.property(fc.array(fc.oneof(text, fc.string({ unit: "binary" }))), (texts) => {
      expect(Texts.gen(texts, protoJson)).toBe(JSON.stringify(texts));
      expect(Texts.parse(JSON.stringify(texts), protoJson)).toEqual(texts);
    });
    fc.assert(property, { seed: 8259, numRuns: 200 });
    expect(Texts.gen(["\0".repeat(5000)], protoJson)).toBe(`["${"\\u0000".repeat(5000)}"]`);
  });

  test("holds a text of any length, with integers of every width", () => {
    const texts = Array.from({ length: 20_000 }, (_, i) => (i % 3 ? "x" : "ü").repeat(i % 40));
    expect(Texts.gen(texts, protoJson)).toBe(JSON.stringify(texts));
    const Ints = s.list("t.Ints", "int");
    const ints = Array.from({ length: 30_000 }, (_, i) => (i % 7 ? 1 : -1) * 10 ** (i % 16) - (i % 3));
    expect(Ints.gen(ints, protoJson)).toBe(JSON.stringify(ints));
    expect(Ints.parse(JSON.stringify(ints), protoJson)).toEqual(ints);
    for (const bad of ["[1,01,2]", "[1,,2]", "[1,2,]"]) expect(() => Ints.parse(bad, protoJson)).toThrow(ParseError);
  });

  test("is not shared with a gen inside a conversion, nor left dirty by an error", () => {
    const Inner = s.alias("t.Inner", "string", { encode: (texts) => Texts.gen(texts, protoJson), decode: String });
    expect(() => Texts.gen(["a", 1], protoJson)).toThrow(GenError);
    expect(s.list("t.Outer", Inner).gen([["a"], []], protoJson)).toBe('["[\\"a\\"]","[]"]');
  });
});
