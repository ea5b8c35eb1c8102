import { pb, unit } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { bothModes, hex } from "../support/modes.js";
import { protocEncode } from "../support/protoc.js";

const kinds = (text) => protocEncode("core/kinds3.proto", "core3.Kinds", text);
const route = (text) => protocEncode("core/kinds2.proto", "core2.Route", text);
const modes = await bothModes("core/kinds3", "core/kinds2", "core/editions", "core/wide");

describe.each(modes)("optimize=%s", (_, { Kinds, Wide, Leaf, Nothing, Route, Mixed, toll, tolls, via, priority }) => {
  function agrees(Type, init, bytes) {
    const value = Type.make(init);
    expect(Type.gen(value)).toEqual(bytes);
    expect(Type.parse(bytes)).toStrictEqual(value);
  }

  test.each([
    [{ plainInt32: -1, plainUint32: 2 ** 32 - 1 }, "plain_int32: -1 plain_uint32: 4294967295"],
    [{ plainSint32: -(2 ** 31), plainSfixed32: -2 }, "plain_sint32: -2147483648 plain_sfixed32: -2"],
    [{ plainInt64: -(2n ** 63n) }, "plain_int64: -9223372036854775808"],
    [
      { plainUint64: 2n ** 64n - 1n, plainFixed64: 2n ** 63n },
      "plain_uint64: 18446744073709551615 plain_fixed64: 9223372036854775808",
    ],
    [
      { plainSint64: -(2n ** 63n), id: "18446744073709551615" },
      "plain_sint64: -9223372036854775808 id: 18446744073709551615",
    ],
    [{ plainDouble: -0, plainFloat: -0 }, "plain_double: -0.0 plain_float: -0.0"],
    [{ plainDouble: NaN, plainFloat: -Infinity }, "plain_double: nan plain_float: -inf"],
    [{ plainString: "\uFEFFa😀é" }, 'plain_string: "\\357\\273\\277a😀é"'],
    [{ plainString: `\uFEFF${"long 😀".repeat(40)}` }, `plain_string: "\\357\\273\\277${"long 😀".repeat(40)}"`],
    [{ plainString: "a real \uFFFD" }, 'plain_string: "a real \uFFFD"'],
    [{ maybeInt32: 0, maybeString: "", maybeBool: false }, 'maybe_int32: 0 maybe_string: "" maybe_bool: false'],
    [
      { manyInt32: [1, -1, 300], manyUint32: [2 ** 31, 0, 20000] },
      "many_int32: [1, -1, 300] many_uint32: [2147483648, 0, 20000]",
    ],
    [{ looseSint32: [-1, 1], manyColour: ["BELOW", "BLUE"] }, "loose_sint32: [-1, 1] many_colour: [BELOW, BLUE]"],
    [{ choice: { case: "number", value: 0 } }, "number: 0"],
    [{ choice: { case: "picked", value: {} } }, "picked {}"],
    [{ choice: { case: "ping" } }, "ping {}"],
    [{ choice: { case: "far", value: 0 }, id: "1", last: true }, "far: 0 id: 1 last: true"],
    [
      { byInt64: { "-5": "" }, byBool: { true: "t" } },
      'by_int64 { key: -5 value: "" } by_bool { key: true value: "t" }',
    ],
    [{ leafByName: new Map([["a", { count: 1 }]]) }, 'leaf_by_name { key: "a" value { count: 1 } }'],
    [{ nothing: unit }, "nothing {}"],
  ])("agrees with protoc, case %#", (init, text) => agrees(Kinds, init, kinds(text)));

  test("writes groups, and fields in the order of their numbers", () => {
    const init = {
      name: "r",
      note: { detour: { name: "d", note: {} } },
      leg: [{ metres: 1 }],
      end: { case: "lost", value: {} },
    };
    agrees(Route, init, route('name: "r" Note { detour { name: "d" Note {} } } Leg { metres: 1 } Lost {}'));
  });

  test("follows an edition's features", () => {
    const init = {
      explicit: 0,
      implicit: 0,
      needed: 0,
      packed: [1],
      expanded: [1],
      framed: {},
      ticks: [unit],
      inner: { needed: 1 },
    };
    const text = "explicit: 0 needed: 0 packed: 1 expanded: 1 framed {} ticks {} inner { needed: 1 }";
    agrees(Mixed, init, protocEncode("core/editions.proto", "core2024.Mixed", text));
    expect(Mixed.parse(hex("1800 3a01ff")).unchecked).toBe("\uDCFF");
    expect(() => Mixed.parse(hex("1800 3201ff"))).toThrow("checked: a string is not valid UTF-8");
  });

  test("reads a list packed, unpacked, or both", () => {
    expect(Leaf.parse(hex("1001 12020203 1004 120105")).numbers).toEqual([1, 2, 3, 4, 5]);
    expect(Kinds.parse(hex("d203 02 0102")).looseSint32).toEqual([-1, 1]);
  });

  test("merges a message that occurs twice", () => {
    const parts = [
      'leaf { text: "a" numbers: 1 } picked { count: 1 }',
      'leaf { count: 2 numbers: 2 } picked { text: "b" }',
    ];
    const { leaf, choice } = Kinds.parse(Buffer.concat(parts.map(kinds)));
    expect(leaf).toEqual({ text: "a", numbers: [1, 2], count: 2 });
    expect(choice.value).toEqual({ text: "b", numbers: [], count: 1 });
  });

  test("takes a required field from a later part of its message", () => {
    expect(Route.parse(hex("0a00 12020801 12021002")).start).toEqual({ x: 1, y: 2 });
  });

  test("gives a map entry the defaults of what it leaves out", () => {
    expect([...Kinds.parse(hex("ca04 00")).leafByName]).toEqual([["", Leaf.make()]]);
  });

  test("reads an alias as the first name, and keeps a number that an open enum lacks", () => {
    expect(Kinds.parse(Kinds.gen(Kinds.make({ plainColour: "CRIMSON" }))).plainColour).toBe("RED");
    agrees(Kinds, { plainColour: 77 }, kinds("plain_colour: 77"));
  });

  test("moves a number that a closed enum lacks to the unknown fields", () => {
    const value = Route.parse(hex("0a00 2809 3a03010902 4204 0801 1009"));
    expect(value).toMatchObject({ level: undefined, packedLevels: ["LOW", "HIGH"], shiftByHour: new Map() });
    expect(value.$unknown).toEqual(hex("2809 3809 4204 0801 1009"));
  });

  test("passes a newer writer's fields through, also through make and set_", () => {
    const newer = hex("0a0161 a00601 a9060102030405060708 b2060161 bb06 0801 bc06 c50601020304");
    const value = Leaf.parse(newer);
    expect(Leaf.gen(Leaf.make(Leaf.set_count(value, 0)))).toEqual(newer);
    expect(Leaf.gen(value, pb, { discardUnknown: true })).toEqual(hex("0a0161"));
    expect(Leaf.parse(newer, pb, { discardUnknown: true })).toStrictEqual(Leaf.make({ text: "a" }));
  });

  test("keeps many unknown fields in order, apart from the input", () => {
    const bytes = Uint8Array.from({ length: 3000 }, (_, i) => [0x48, i & 127, 0x18][i % 2]);
    const expected = bytes.slice();
    const value = Leaf.parse(bytes);
    bytes.fill(0);
    expect(value.$unknown).toEqual(expected);
  });

  test("an empty message is unit, and keeps what a newer schema added", () => {
    expect(Nothing.make()).toBe(unit);
    expect(Nothing.parse(new Uint8Array())).toBe(unit);
    expect(Nothing.gen()).toEqual(new Uint8Array());
    expect(Kinds.parse(kinds("nothing {}")).nothing).toBe(unit);
    expect(Nothing.gen(Nothing.parse(hex("0801")))).toEqual(hex("0801"));
    expect(unit).toEqual({});
  });

  test("packed runs have every length of varint, in every place", () => {
    const edges = [0, 7, 14, 21, 28].flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
    for (const shift of edges.keys()) {
      const list = [...edges.slice(shift), ...edges.slice(0, shift)];
      const signed = [...list.map((x) => -x - 1), 2 ** 31 - 1, ...list];
      const [wide, floats] = [[2 ** 32 - 1, ...list], signed.slice(shift * 2).map(Math.fround)];
      const longs = list.flatMap((x) => [BigInt(x) << 7n, BigInt(x) << 34n]);
      agrees(
        Kinds,
        {
          manyInt32: signed,
          manySint32: signed,
          manyUint32: wide,
          manyDouble: floats,
          manyFloat: floats,
          manyInt64: longs,
        },
        kinds(`many_int32: [${signed}] many_sint32: [${signed}] many_uint32: [${wide}]
          many_double: [${floats}] many_float: [${floats}] many_int64: [${longs}]`),
      );
    }
  });

  test("a second packed run adds to the first", () => {
    const run = kinds(`many_double: [${Array(20).fill(0.5)}] many_uint32: [1, 300] many_colour: [1]`);
    const twice = Kinds.parse(Buffer.concat([run, run]));
    expect(twice.manyDouble).toEqual(Array(40).fill(0.5));
    expect(twice.manyUint32).toEqual([1, 300, 1, 300]);
    expect(twice.manyColour).toHaveLength(2);
  });

  test("a wide message reads near and far numbers, and keeps a known number with another wire type", () => {
    const bytes = protocEncode("core/wide.proto", "wide.Wide", 'f1: 1 f130: -2 flags: [true] far: "x"');
    agrees(Wide, { f1: 1, f130: -2, flags: [true], far: "x" }, bytes);
    expect(Wide.parse(hex("0a0161 980801"))).toStrictEqual({
      ...Wide.make({ flags: [true] }),
      $unknown: hex("0a0161"),
    });
  });

  test("reads a view into a larger buffer", () => {
    const bytes = kinds('plain_double: 1.5 plain_string: "long enough for the decoder" plain_bytes: "xy"');
    const larger = Buffer.alloc(bytes.length + 9, 0xff);
    larger.set(bytes, 3);
    const value = Kinds.parse(larger.subarray(3, 3 + bytes.length));
    expect(value).toStrictEqual(
      Kinds.make({ plainDouble: 1.5, plainString: "long enough for the decoder", plainBytes: hex("7879") }),
    );
  });

  test("an error or a call from inside a call leaves the writer clean", () => {
    expect(() => Leaf.gen({ ...Leaf.make({ count: 5 }), text: 1 })).toThrow();
    const sneaky = {
      ...Leaf.make({ count: 1 }),
      get text() {
        Leaf.gen(Leaf.make({ text: "other" }));
        return "a";
      },
    };
    expect(Leaf.gen(sneaky)).toEqual(hex("0a0161 1801"));
  });

  test("extensions are modules over the unknown fields", () => {
    const empty = Route.make({ name: "r" });
    const full = via.set(tolls.set(toll.set(empty, 0), ["a", "b"]), { x: 1, y: 2 });
    const bytes = route('name: "r" [core2.toll]: 0 [core2.tolls]: ["a", "b"] [core2.via] { x: 1 y: 2 }');
    expect(Route.gen(full)).toEqual(bytes);
    const read = Route.parse(bytes);
    expect([toll.get(read), tolls.get(read), via.get(read)]).toEqual([0, ["a", "b"], { x: 1, y: 2 }]);
    expect([toll.get(empty), tolls.get(empty), via.get(empty), toll.has(empty)]).toEqual([5, [], undefined, false]);
    expect(via.clear(tolls.clear(toll.clear(full)))).toStrictEqual(empty);
    expect(priority.has(Route.parse(hex("0a00 b80609")))).toBe(false);
    expect(() => toll.set(empty, 1.5)).toThrow("[core2.toll]: expected int32, found 1.5");
  });
});
