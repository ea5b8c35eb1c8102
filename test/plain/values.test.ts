// What values look like under each option. Bytes come from protoc.
import { join } from "node:path";
import { GenError, ParseError, pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { fieldMask, updateByFieldMask } from "piqits/runtime/wkt";
import { describe, expect, test } from "vitest";
import { hex, thrown } from "../support/modes.js";
import { ROOT, protocEncode } from "../support/protoc.js";
import { modesOf } from "./sets.js";

const FORMATS = [pb, protoJson, piqiJson, xml, piq, textproto];
const [[, usual]] = await modesOf("usual");
const encoded = (text) => protocEncode("board.proto", "plain.Board", text, join(ROOT, "test/fixtures/plain"));
const fromText = (text) => usual.Board.gen(usual.Board.parse(text, textproto));

function expectRefused(Board, init, path, reason) {
  for (const format of FORMATS) {
    const error = thrown(() => Board.gen(Board.make(init), format));
    expect(error).toBeInstanceOf(GenError);
    expect(error).toMatchObject({ code: "invalid_value", path, reason });
  }
}

describe.each(await modesOf("objects"))("%s", (_, { Board, Member }) => {
  test("a map is an object, keyed as in ProtoJSON", () => {
    const bytes = encoded(`labels { key: "a" value: "b" } seats { key: -7 value {} }
      roles { key: 18446744073709551615 value: ROLE_ADMIN } votes { key: true value: 3 }`);
    const init = {
      labels: { a: "b" },
      seats: { "-7": Member.make() },
      roles: { "18446744073709551615": "ROLE_ADMIN" },
      votes: { true: 3n },
    };
    expect(Board.parse(bytes)).toStrictEqual({ ...Board.make(), ...init });
    expect(Board.gen(Board.make(init))).toEqual(bytes);
    expect(Board.make().labels).toStrictEqual({});
  });

  test("an init may be a Map, and its values are completed", () => {
    const board = Board.make({ seats: new Map([[1, {}]]), roles: new Map([[2n, "ROLE_GUEST"]]) });
    expect(board).toMatchObject({ seats: { 1: Member.make() }, roles: { 2: "ROLE_GUEST" } });
    expect(Board.set_seats(board, { 3: {} }).seats).toStrictEqual({ 3: Member.make() });
    expect(Board.set_labels(board, new Map([["a", "b"]])).labels).toStrictEqual({ a: "b" });
  });

  test.each(FORMATS)("__proto__ is a key like any other, in $name", (format) => {
    const seats = JSON.parse('{"1":{"ranks":{"__proto__":"RANK_LOW","constructor":"RANK_HIGH"}}}');
    const { ranks } = Board.parse(Board.gen(Board.make({ seats }), format), format).seats[1];
    expect(new Map(Object.entries(ranks))).toEqual(new Map(Object.entries(seats[1].ranks)));
    expect(Object.getPrototypeOf(ranks)).toBe(Object.prototype);
  });

  test.each(FORMATS)("a property that is undefined is no entry, in $name", (format) => {
    expect(Board.gen(Board.make({ labels: { a: undefined } }), format)).toEqual(Board.gen(Board.make(), format));
  });

  test.each([
    [{ seats: { "01": {} } }, 'seats["01"]', 'expected sint32, found "01"'],
    [{ seats: { 2147483648: {} } }, "seats[2147483648]", "expected sint32, found 2147483648"],
    [{ votes: { yes: 1n } }, 'votes["yes"]', 'expected bool, found "yes"'],
    [{ labels: { a: 1 } }, 'labels["a"]', "expected string, found 1"],
    [{ labels: ["a"] }, "labels", "expected an object, found an array"],
    [{ labels: new Map([[{}, "a"]]) }, "labels", "expected an object, found a Map"],
  ])("refuses %o", (init, path, reason) => expectRefused(Board, init, path, reason));
});

describe.each(await modesOf("short"))("%s", (_, { Board, HTTPMethod, Member, Tone, former }) => {
  test("a name loses its prefix if all of the enum's have it", () => {
    expect(HTTPMethod.values).toEqual(["UNSPECIFIED", "GET", "FETCH"]);
    expect(Tone.values).toEqual(["TONE_LOW", "TONELESS"]);
    expect(Board.make()).toMatchObject({ method: "UNSPECIFIED", syntax: "SYNTAX_PROTO2" });
    expect(Member.get_rank(Member.make())).toBe("HIGH");
    expect(former.get(former.set(Member.make(), ["ADMIN"]))).toEqual(["ADMIN"]);
  });

  test("formats have the full name, and no other", () => {
    const board = Board.make({ method: "FETCH", methods: ["GET"] });
    expect(Board.gen(board)).toEqual(encoded("method: HTTP_METHOD_GET methods: HTTP_METHOD_GET"));
    expect(Board.gen(board, protoJson)).toBe('{"method":"HTTP_METHOD_FETCH","methods":["HTTP_METHOD_GET"]}');
    expect(() => Board.parse('{"method":"GET"}', protoJson)).toThrow(ParseError);
    expectRefused(Board, { method: "HTTP_METHOD_GET" }, "method", 'expected plain.HTTPMethod, found "HTTP_METHOD_GET"');
  });
});

describe.each(await modesOf("native"))("%s", (_, { Board, Member, Pass, left, remark }) => {
  test("times are dates, wrappers are values, and a Struct is data", () => {
    const bytes = encoded(`at { seconds: -1 nanos: 999000000 }
      meta { fields { key: "a" value { list_value { values { null_value: NULL_VALUE } values { number_value: 2 } } } } }
      note { null_value: NULL_VALUE } named { key: "n" value { null_value: NULL_VALUE } }
      open {} total { value: -5 } title {} counts {} what { bool_value: false }`);
    const init = {
      at: new Date(-1),
      meta: { a: [null, 2] },
      note: null,
      named: new Map([["n", null]]),
      open: false,
      total: -5n,
      title: "",
      counts: [0],
      pick: { case: "what", value: false },
    };
    expect(Board.parse(bytes)).toStrictEqual({ ...Board.make(), ...init });
    expect(Board.gen(Board.make(init))).toEqual(bytes);
  });

  test("null is a value, and undefined is unset", () => {
    expect([Board.get_note(Board.make({ note: null })), Board.get_note(Board.make())]).toEqual([null, undefined]);
    expect(Board.get_count(Board.make())).toBeUndefined();
    const member = remark.set(left.set(Member.make(), new Date(5)), null);
    expect([remark.get(member), remark.has(member), left.get(member)]).toEqual([null, true, new Date(5)]);
    expect(Pass.default()).toEqual({ until: new Date(0), terms: null, rank: "RANK_LOW" });
  });

  test("a time keeps its milliseconds only", () => {
    expect(Board.parse(fromText("at { seconds: -1 nanos: 999999999 }")).at).toEqual(new Date(-1));
    expect(Board.parse(fromText("at { seconds: 8640000000000 }")).at).toEqual(new Date(8.64e15));
  });

  test("a field mask merges as it does messages", () => {
    const [target, source] = [Board.make({ meta: { a: 1 }, count: 3 }), Board.make({ meta: { b: 2 }, note: null })];
    const mask = fieldMask(Board, ["meta", "note"]);
    expect(updateByFieldMask(Board, target, source, mask)).toMatchObject({
      meta: { a: 1, b: 2 },
      note: null,
      count: 3,
    });
    expect(updateByFieldMask(Board, target, source, mask, { replace: true }).meta).toEqual({ b: 2 });
  });

  test.each([
    ["at { seconds: 8640000000001 }", "at", "a Date cannot hold 8640000000001 seconds and 0 nanos"],
    ["times {} times { nanos: -1 }", "times[1]", "a Date cannot hold 0 seconds and -1 nanos"],
    ["when { nanos: 1000000000 }", "pick.when", "a Date cannot hold 0 seconds and 1000000000 nanos"],
    ["note {}", "note", "JSON data cannot hold a Value with no kind"],
    ['meta { fields { key: "a" value {} } }', 'meta.fields["a"]', "JSON data cannot hold a Value with no kind"],
    ["note { number_value: nan }", "note", "expected a finite number, found NaN"],
    ["note { null_value: 3 }", "note", "expected NULL_VALUE, found 3"],
  ])("refuses to read %s", (text, path, reason) => {
    const value = usual.Board.parse(text, textproto);
    for (const format of FORMATS.filter((format) => format !== protoJson)) {
      const error = thrown(() => Board.parse(usual.Board.gen(value, format), format));
      expect(error).toBeInstanceOf(ParseError);
      expect(error).toMatchObject({ code: "invalid_value", path, reason });
    }
  });

  test("an entry with no value is a Value with no kind", () => {
    expect(thrown(() => Board.parse(hex("8a01 03 0a016e")))).toMatchObject({ path: 'named["n"]' });
  });

  test("unknown fields of a time are refused, unless they are to be discarded", () => {
    const bytes = hex("52 04 0801 1801");
    expect(thrown(() => Board.parse(bytes))).toMatchObject({ path: "at", reason: expect.stringContaining("unknown") });
    expect(Board.parse(bytes, pb, { discardUnknown: true }).at).toEqual(new Date(1000));
  });

  test.each([
    [{ at: new Date(NaN) }, "at", "expected a valid Date"],
    [{ at: { seconds: 1n, nanos: 0 } }, "at", "expected a Date, found an object"],
    [{ times: [null] }, "times[0]", "expected a Date, found null"],
    [{ count: 2 ** 31 }, "count", "expected int32, found 2147483648"],
    [{ title: null }, "title", "expected string, found null"],
    [{ meta: [] }, "meta", "expected a JSON object, found an array"],
    [{ meta: { a: new Date(0) } }, 'meta.fields["a"]', "expected a JSON value, found a Date"],
    [{ list: [undefined] }, "list.values[0]", "expected a JSON value, found undefined"],
    [{ note: Infinity }, "note", "expected a JSON value, found Infinity"],
    [{ note: 1n }, "note", "expected a JSON value, found 1n"],
  ])("refuses to write %o", (init, path, reason) => expectRefused(Board, init, path, reason));

  test.each(FORMATS)("data that contains itself is too deep, in $name", (format) => {
    const meta = {};
    meta.self = meta;
    expect(thrown(() => Board.gen(Board.make({ meta }), format))).toMatchObject({ name: "GenError", code: "too_deep" });
  });
});

describe.each(await modesOf("plain"))("%s", (_, { Board }) => {
  test("a value survives JSON.stringify and JSON.parse", () => {
    const bytes = encoded(`labels { key: "__proto__" value: "b" } seats { key: 2 value { rank: RANK_LOW } }
      roles { key: 9007199254740993 value: ROLE_ADMIN } votes { key: false value: -9007199254740993 }
      meta { fields { key: "a" value { null_value: NULL_VALUE } } } serial { value: 18446744073709551615 }
      how: HTTP_METHOD_GET`);
    const copy = JSON.parse(JSON.stringify(Board.parse(bytes)));
    expect(copy).toMatchObject({ serial: "18446744073709551615", votes: { false: "-9007199254740993" } });
    expect(Board.gen(copy)).toEqual(bytes);
  });

  test("numbered keys take no more memory than others", () => {
    const board = Board.gen(Board.make({ notes: Array(5000).fill({ 1000: 0, 2000: 0, 3000: 0 }) }));
    const before = process.memoryUsage().heapUsed;
    const { notes } = Board.parse(board);
    // An array with room for every index would take 24 kB.
    expect((process.memoryUsage().heapUsed - before) / notes.length).toBeLessThan(8000);
  });
});
