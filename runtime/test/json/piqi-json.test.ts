import { describe, expect, test } from "vitest";
import { GenError } from "../../src/core/errors.js";
import { fromJsonValue, toJsonValue } from "../../src/formats/json/plain.js";
import { json } from "../../src/formats/json/json.js";
import { piqiJson } from "../../src/formats/json/piqi-json.js";
import { peekPiqiType } from "../../src/formats/json/piqi-json.js";
import { interpreted } from "../../src/modules/interpreted.js";
import { PiqiAny } from "../../src/modules/piqi-any.js";
import { createRegistry } from "../../src/modules/registry.js";
import * as s from "../../src/schema.js";

const Kind = s.enumeration("m/kind", { "hard-back": 1, paper: 2 });
const Place = s.variant("m/place", { "on-loan": s.option(1), shelf: s.option(2, "uint") });
const Book = interpreted({
  kind: "record",
  typeName: "m/book",
  piqi: { json: true },
  fields: () => [
    { name: "book-id", property: "bookId", number: 1, type: "uint64", mode: "required" },
    { name: "title", number: 2, type: "string", piqi: { jsonName: "Title" } },
    { name: "kind", number: 3, type: Kind.schema, default: "paper" },
    { name: "place", number: 4, type: Place.schema, piqi: { jsonOmitMissing: true } },
    { name: "tag", number: 5, type: "string", mode: "repeated" },
    { name: "author", number: 6, type: "string", mode: "repeated", piqi: { jsonOmitMissing: false } },
    { name: "rare", number: 7, type: "bool", mode: "flag" },
  ],
});
const Int = s.alias("int", "int:wide");
const Ints = s.list("m/ints", "int");
const plain = Book.make({ bookId: 1n });

function warnings(run) {
  const heard = [];
  run({ onWarning: (warning) => heard.push(warning) });
  return heard;
}

describe("records", () => {
  test("have Piqi's names, bare 64-bit integers and flags", () => {
    const book = Book.make({
      bookId: 2n ** 64n - 1n,
      title: "T",
      kind: "hard-back",
      place: { case: "on-loan" },
      rare: true,
    });
    const text =
      '{"book_id":18446744073709551615,"Title":"T","kind":"hard_back","place":{"on_loan":true},"author":[],"rare":true}';
    expect(Book.gen(book, json)).toBe(text);
    expect(Book.parse(text, json)).toStrictEqual(book);
  });

  test("a field's own omit-missing comes before the option", () => {
    expect(Book.gen(plain, piqiJson)).toBe('{"book_id":1,"author":[],"rare":false}');
    const full = '{"book_id":1,"Title":null,"kind":null,"tag":[],"author":[],"rare":false}';
    expect(Book.gen(plain, piqiJson, { omitMissing: false })).toBe(full);
    expect(Book.parse(full, piqiJson)).toStrictEqual(plain);
  });

  test("writeDefaults writes a declared default", () => {
    expect(Book.gen(plain, piqiJson, { writeDefaults: true })).toBe(
      '{"book_id":1,"kind":"paper","author":[],"rare":false}',
    );
  });

  test("pretty keeps what fits on one line", () => {
    expect(Book.gen(plain, piqiJson, { pretty: true })).toBe('{ "book_id": 1, "author": [], "rare": false }');
  });

  test("a repeated field may be one element, and a variant may list other options as null", () => {
    const book = Book.parse('{"book_id":1,"tag":"a","place":{"on_loan":null,"shelf":3}}', piqiJson);
    expect(book).toMatchObject({ tag: ["a"], place: { case: "shelf", value: 3 } });
  });

  test("an unknown field is a warning, or an error without ignoreUnknown", () => {
    const text = '{"book_id":1,\n "tags":[]}';
    const reason = 'unknown field "tags" (did you mean "tag"?)';
    expect(warnings((options) => Book.parse(text, piqiJson, options))).toEqual([{ reason, line: 2, column: 2 }]);
    expect(() => Book.parse(text, piqiJson, { ignoreUnknown: false })).toThrow(`2:2: ${reason}`);
  });

  test("unknown binary fields are dropped with a warning", () => {
    const book = { ...plain, $unknown: Uint8Array.of(0x78, 1) };
    expect(warnings((options) => Book.gen(book, piqiJson, options))).toHaveLength(1);
  });

  test.each([
    ['{"book_id":"1"}', 'bookId: expected an integer, found "1"'],
    ['{"book_id":1.0}', "bookId: expected an integer, found 1.0"],
    ['{"book_id":null}', "bookId: expected an integer, found null"],
    ['{"book_id":18446744073709551616}', "expected an integer from 0 to 18446744073709551615"],
    ['{"book_id":1,"book_id":2}', 'bookId: duplicate field "book_id"'],
    ['{"book_id":1,"kind":2}', "kind: expected a value of m/kind, found 2"],
    ['{"book_id":1,"kind":"soft"}', 'kind: expected a value of m/kind, found "soft"'],
    ['{"book_id":1,"place":{"lost":true}}', 'place: unknown option "lost"'],
    ['{\n"piqi_type":"m/book"}', "1:1: bookId: a required field is missing"],
  ])("refuse %s", (text, message) => {
    expect(() => Book.parse(text, piqiJson)).toThrow(message);
  });
});

describe("the root", () => {
  test.each([
    [Int, -(2n ** 63n), '{"value":-9223372036854775808}', '{"piqi_type":"int","value":-9223372036854775808}'],
    [Kind, "paper", '{"value":"paper"}', '{"piqi_type":"m/kind","value":"paper"}'],
    [Ints, [1, 2], "[1,2]", '{"piqi_type":"m/ints","value":[1,2]}'],
    [s.alias("m/spot", Place), { case: "shelf", value: 1 }, '{"shelf":1}', '{"piqi_type":"m/spot","shelf":1}'],
    [s.record("m/none", {}), {}, "{}", '{"piqi_type":"m/none"}'],
  ])("kind %# stands alone or wrapped, with or without its type", (codec, value, bare, typed) => {
    expect(codec.gen(value, piqiJson)).toBe(bare);
    expect(codec.gen(value, piqiJson, { piqiType: true })).toBe(typed);
    for (const text of [bare, typed]) expect(codec.parse(text, piqiJson, { ignoreUnknown: false })).toEqual(value);
  });

  test("a scalar needs its wrapper, and nothing beside it", () => {
    expect(Int.parse('{"_":1}', piqiJson)).toBe(1);
    for (const text of ["1", "{}", '{"v":1}'])
      expect(() => Int.parse(text, piqiJson)).toThrow('expected {"value": ...}');
    expect(() => Int.parse('{"value":1,"v":2}', piqiJson)).toThrow('expected "}" after the value');
  });

  test.each([
    ["string", "x", '{"piqi_type":"x"}'],
    ["string", "m/odd", '{"piqi_type":"m/odd","piqi_type":"m/odd"}'],
    ["int32", 9, '{"piqi_type":9}'],
  ])("a record's own %s field called piqi_type stays data: %j", (type, held, text) => {
    const Odd = s.record("m/odd", { piqi_type: s.optional(1, type) });
    const value = { piqi_type: held };
    expect(Odd.gen(value, piqiJson)).toBe(text);
    for (const piqiType of [false, true]) {
      expect(Odd.parse(Odd.gen(value, piqiJson, { piqiType }), piqiJson)).toEqual(value);
    }
  });

  test("its type can be read before its schema is known", () => {
    expect(peekPiqiType({ text: ' { "piqi_type" : "m/book", "x": 1 }' })).toBe("m/book");
    expect(peekPiqiType({ text: '{"x": 1, "piqi_type": "m/book"}' })).toBeUndefined();
    expect(() => peekPiqiType({ text: '{"piqi_type": 1}', origin: { line: 5, column: 1 } })).toThrow(/^5:15: /);
  });
});

test.each([
  [1, "1.0"],
  [-0, "-0.0"],
  [0.0001, "0.0001"],
  [2.5e-5, "2.5e-05"],
  [1e15, "1000000000000000.0"],
  [1e16, "1e+16"],
  [1.5e300, "1.5e+300"],
  [-Infinity, '"-Infinity"'],
])("the float %d is written as %s", (value, text) => {
  const Floats = s.list("m/floats", "double");
  expect(Floats.gen([value], piqiJson)).toBe(`[${text}]`);
  expect(Floats.parse(`[${text}]`, piqiJson)).toEqual([value]);
});

describe("a Protobuf type", () => {
  const Stock = s.record("t.Stock", {
    counts: s.map(1, "int32", "string", { name: "by_shelf" }),
    source: s.oneof({ shop: s.option(2, "string"), gift: s.option(3, "bool") }),
    state: s.implicit(4, s.enumeration("t.State", { NEW: 0, IN_USE: 1 }, { open: true })),
  });

  test("has maps as entries, oneofs as fields and unnamed values as numbers", () => {
    const stock = Stock.make({ counts: new Map([[0, "a"]]), source: { case: "gift", value: false }, state: 9 });
    const text = '{"by_shelf":[{"key":0,"value":"a"}],"gift":false,"state":9}';
    expect(Stock.gen(stock, piqiJson)).toBe(text);
    expect(Stock.parse(text, piqiJson)).toStrictEqual(stock);
    expect(Stock.gen(stock, piqiJson, { omitMissing: false })).toBe(text.replace('"gift"', '"shop":null,"gift"'));
    expect(Stock.gen(Stock.make(), piqiJson, { omitMissing: false })).toBe(
      '{"by_shelf":[],"shop":null,"gift":null,"state":null}',
    );
  });

  test("an entry's missing key or value is zero", () => {
    expect(Object.fromEntries(Stock.parse('{"by_shelf":[{"key":1},{"value":"z"}]}', piqiJson).counts)).toEqual({
      0: "z",
      1: "",
    });
  });
});

describe("piqi-any", () => {
  const Box = s.record("m/box", { item: s.required(1, PiqiAny) });
  const registry = createRegistry(Place);
  const typed = Box.make({ item: { type: "m/place", protobuf: Uint8Array.of(0x10, 5) } });

  test("untyped JSON keeps its digits", () => {
    const text = '{"item":[1.50,{"n":99999999999999999999}]}';
    const box = Box.parse(text, piqiJson);
    expect(box.item.json).toBe('[\n  1.50,\n  {\n    "n": 99999999999999999999\n  }\n]');
    expect(Box.gen(box, piqiJson)).toBe(text);
  });

  test("untyped JSON is kept as it will be written, with DEL escaped", () => {
    expect(Box.parse('{"item":"\x7f"}', piqiJson).item.json).toBe('"\\u007f"');
  });

  test("a typed value is written through the registry", () => {
    expect(Box.gen(typed, piqiJson, { registry })).toBe('{"item":{"shelf":5}}');
  });

  test("what JSON cannot hold is null, with a warning", () => {
    for (const box of [typed, Box.make({ item: { piq: ".a" } })]) {
      const heard = warnings((options) => expect(Box.gen(box, piqiJson, options)).toBe('{"item":null}'));
      expect(heard).toHaveLength(1);
    }
  });

  test("the extended form reads back typed, from its bytes or its JSON", () => {
    const text = '{"item":{"piqi_type":"piqi-any","type":"m/place","protobuf":"EAU=","json":{"shelf":5}}}';
    expect(Box.gen(typed, piqiJson, { registry, extendedAny: true })).toBe(text);
    expect(Box.parse(text, piqiJson, { registry })).toStrictEqual(typed);
    expect(Box.parse(text.replace('"protobuf":"EAU=",', ""), piqiJson, { registry })).toStrictEqual(typed);
  });

  test.each([
    [{ json: "1" }, {}, '{"value":1}'],
    [{ json: '{\n  "value": 1\n}' }, { piqiType: true }, '{"piqi_type":"piqi-any","value":{"value":1}}'],
    [{ piq: ".a" }, { piqiType: true, extendedAny: true }, '{"piqi_type":"piqi-any","piq":".a"}'],
    [{}, { extendedAny: true }, '{"piqi_type":"piqi-any"}'],
  ])("%j can be the root", (init, options, text) => {
    expect(PiqiAny.gen(PiqiAny.make(init), piqiJson, options)).toBe(text);
    expect(PiqiAny.parse(text, piqiJson)).toStrictEqual(PiqiAny.make(init));
  });

  test("text that is not one JSON value cannot break out of its place", () => {
    expect(() => Box.gen(Box.make({ item: { json: '1,"admin":true' } }), piqiJson)).toThrow(GenError);
  });

  test("deep untyped JSON is kept without indentation, which would be many times its size", () => {
    const deep = `${"[".repeat(50)}1,2${"]".repeat(50)}`;
    expect(Box.parse(`{"item": ${deep}}`, piqiJson).item.json).toBe(deep);
  });

  test("untyped JSON counts towards the depth", () => {
    const nested = (levels) => `{"item":${"[".repeat(levels)}${"]".repeat(levels)}}`;
    expect(Box.gen(Box.parse(nested(99), piqiJson), piqiJson)).toBe(nested(99));
    expect(() => Box.parse(nested(100), piqiJson)).toThrow("nested deeper than 100 levels");
  });
});

test("a plain value never holds a rounded integer", () => {
  expect(toJsonValue(Book, plain)).toEqual({ book_id: 1, author: [], rare: false });
  expect(fromJsonValue(Book, { book_id: 1 })).toStrictEqual(plain);
  expect(() => toJsonValue(Book, Book.make({ bookId: 2n ** 53n + 1n }))).toThrow(
    "bookId: 9007199254740993 is too large",
  );
});
