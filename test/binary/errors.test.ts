import { GenError, ParseError, pb } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { bothModes, hex, thrown } from "../support/modes.js";
import { protocEncode } from "../support/protoc.js";

const modes = await bothModes("core/kinds3", "core/kinds2");

describe.each(modes)("optimize=%s", (_, { Kinds, Leaf, Tree, Route, Endless, Colour }) => {
  function chain(levels) {
    let value = Tree.make();
    for (let level = 1; level < levels; level++) value = { ...value, left: value };
    return value;
  }

  test.each([
    ["a cut varint", "1880", "plainInt32", "the data ends inside a field"],
    ["a varint of 11 bytes", "18 8080808080808080808001", "plainInt32", "a varint does not fit 64 bits"],
    ["a cut double", "09 000000", "plainDouble", "the data ends inside a field"],
    ["a length of 2 GB", "72 ffffffff07 61", "plainString", "the data ends inside a field"],
    ["a length past 32 bits", "72 8080808010", "plainString", "a varint does not fit 32 bits"],
    ["a tag past 32 bits, after a whole field", "1801 8080808010", "", "a varint does not fit 32 bits"],
    ["the same, after a whole entry", "da04 03 0a016b 8080808010", "", "a varint does not fit 32 bits"],
    ["the same, in an entry", "ca04 0a 0a016b 1200 8080808010", "leafByName", "a varint does not fit 32 bits"],
    ["the same, in a message", "8a01 07 1801 8080808010", "leaf", "a varint does not fit 32 bits"],
    ["field 0", "0000", "", "bad tag: field 0, wire type 0"],
    ["wire type 7", "a70b", "", "bad tag: field 180, wire type 7"],
    ["a stray end of group", "a40b", "", "bad tag: field 180, wire type 4"],
    ["an unknown group that never ends", "a30b 0801", "", "the data ends inside a field"],
    ["a value that runs over its message", "8a01 01 18 1801", "leaf.count", "the data ends inside a field"],
    ["a length that runs over its message", "8a01 01 0a 1801 1801", "leaf.text", "the data ends inside a field"],
    ["a bad tag that runs over its message", "8a01 01 87 1801 1801", "leaf", "the data ends inside a field"],
    ["a varint that runs on to the input's end", "8a01 02 1880 c08080", "leaf.count", "the data ends inside a field"],
    [
      "a group that runs over its entry",
      "9a04 03 636b62 a204 05 12b204ffb0",
      "byFixed32",
      "the data ends inside a field",
    ],
    [
      "a packed run that ends inside an item",
      "ca02 03 000000 1801 1801 1801",
      "manyDouble",
      "the data ends inside a field",
    ],
    ["bad UTF-8 in a list", "ca0300 ca0300 ca03 03 0a01c0", "leaves[2].text", "a string is not valid UTF-8"],
    ["bad UTF-8 in a oneof", "9205 02 eda0", "choice.text", "a string is not valid UTF-8"],
    ["bad UTF-8 in a map", "ca04 08 0a016b 1203 0a01ff", 'leafByName["k"].text', "a string is not valid UTF-8"],
    ["a cut value in a map", "da04 05 0a016b 1100", 'doubleByName["k"]', "the data ends inside a field"],
    ["a stray end of group in a map", "ca04 04 0a016b 14", "leafByName", "bad tag: field 2, wire type 4"],
    [
      "a cut map value of another wire type, after a whole entry",
      "ca04 05 0a0161 1200 ca04 05 0a016b 1080",
      "leafByName",
      "the data ends inside a field",
    ],
    ["a cut group with a map's number", "cb04 1205 0a", "leafByName", "the data ends inside a field"],
    ["a cut group with a message's number", "8b01 0a05 61", "leaf", "the data ends inside a field"],
  ])("parse refuses %s", (_, bytes, path, reason) => {
    const error = thrown(() => Kinds.parse(hex(bytes)));
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ path, reason });
    expect(error.offset).toBeLessThanOrEqual(hex(bytes).length);
  });

  test.each([
    ["", "name", 0],
    ["0a00 1a0408011002 1a020801", "stops[1].y", 12],
    ["0a00 53 0801 54 53 54", "leg[1].metres", 8],
    ["0a00 2205 0a016b 1200", 'marks["k"].x', 9],
  ])("parse names a missing required field in %j", (bytes, path, offset) => {
    expect(thrown(() => Route.parse(hex(bytes))).message).toBe(
      `${path}: a required field is missing (at byte ${offset})`,
    );
  });

  test("a required field may come in a later part, however many messages wait for theirs", () => {
    const parts = (inner) => (depth) =>
      depth === 0 ? inner : [0x4b, 0x12, ...withLength(parts(inner)(depth - 1)), 0x4c];
    const withLength = (bytes) => [bytes.length, ...bytes];
    const everyLevel = (fields) => [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap(parts(fields));
    const route = Route.parse(
      Uint8Array.from([...everyLevel([0x12, 2, 8, 1]), ...everyLevel([0x0a, 0, 0x12, 2, 16, 2])]),
    );
    expect([route.start, route.note.detour.note.detour.start]).toEqual([
      { x: 1, y: 2 },
      { x: 1, y: 2 },
    ]);
  });

  test("every cut of a message is a value or a ParseError", () => {
    const text =
      'name: "é" start { x: -1 y: 2 } Note { text: "t" } packed_levels: LOW marks { key: "k" value { x: 1 y: 1 } }';
    const bytes = protocEncode("core/kinds2.proto", "core2.Route", text);
    const whole = [];
    for (let length = 0; length <= bytes.length; length++) {
      try {
        Route.parse(bytes.subarray(0, length));
        whole.push(length);
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
      }
    }
    expect(whole).toHaveLength(5);
  });

  test("parse refuses what is not bytes", () => {
    expect(thrown(() => Leaf.parse("0a00"))).toBeInstanceOf(ParseError);
  });

  test("100 levels pass and 101 do not, in both directions", () => {
    expect(Tree.parse(Tree.gen(chain(100)))).toEqual(chain(100));
    expect(thrown(() => Tree.gen(chain(101)))).toMatchObject({
      name: "GenError",
      path: Array(100).fill("left").join("."),
    });
    const bytes = Tree.gen(chain(101), pb, { maxDepth: 101 });
    expect(thrown(() => Tree.parse(bytes))).toMatchObject({
      name: "ParseError",
      path: Array(100).fill("left").join("."),
    });
    expect(Tree.parse(bytes, pb, { maxDepth: 101 })).toEqual(chain(101));
  });

  test("unknown groups count as levels", () => {
    expect(thrown(() => Leaf.parse(new Uint8Array(200_000).fill(0x4b))).reason).toMatch(
      "nested deeper than 100 levels",
    );
  });

  test("a maxDepth beyond the stack still gives our errors", () => {
    const options = { maxDepth: Infinity };
    expect(thrown(() => Tree.gen(chain(200_000), pb, options))).toBeInstanceOf(GenError);
    expect(thrown(() => Leaf.parse(new Uint8Array(200_000).fill(0x4b), pb, options))).toBeInstanceOf(ParseError);
  });

  test("a cycle is a GenError, in a value and in an init", () => {
    const loop = { ...Tree.make() };
    loop.left = loop.right = loop;
    expect(thrown(() => Tree.gen(loop)).message).toMatch(/^left\.left\..*nested deeper than 100 levels/);
    expect(thrown(() => Tree.make(loop))).toBeInstanceOf(GenError);
    expect(thrown(Endless.default).message).toBe("core2.Endless has no finite value");
  });

  test("make builds a long chain link by link", () => {
    let value = Tree.make();
    for (let size = 1; size <= 20_000; size++) value = Tree.make({ left: value, size });
    expect(value.left.left.size).toBe(19_998);
  });

  test.each([
    [{ plainInt32: 2 ** 31 }, "plainInt32: expected int32, found 2147483648"],
    [{ plainSint32: 1.5 }, "plainSint32: expected sint32, found 1.5"],
    [{ plainUint32: -1, plainInt32: -1 }, "plainUint32: expected uint32, found -1"],
    [{ plainFixed32: NaN }, "plainFixed32: expected fixed32, found NaN"],
    [{ plainInt64: 2n ** 63n }, "plainInt64: expected int64, found 9223372036854775808n"],
    [{ plainUint64: -1n }, "plainUint64: expected uint64, found -1n"],
    [{ plainSfixed64: 1 }, "plainSfixed64: expected sfixed64, found 1"],
    [{ id: "1e3" }, 'id: expected uint64 as a string, found "1e3"'],
    [{ plainFloat: 1e39 }, "plainFloat: expected float, found 1e+39"],
    [{ plainBool: 0 }, "plainBool: expected bool, found 0"],
    [{ plainString: undefined }, "plainString: expected string, found undefined"],
    [{ plainString: "\ud800" }, 'plainString: expected string, found a lone surrogate in "\\ud800"'],
    [{ plainBytes: [] }, "plainBytes: expected bytes, found an array"],
    [{ plainBytes: undefined }, "plainBytes: expected bytes, found undefined"],
    [{ plainColour: "GREEN" }, 'plainColour: expected core3.Colour, found "GREEN"'],
    [{ maybeColour: "constructor" }, 'maybeColour: expected core3.Colour, found "constructor"'],
    [{ manyUint32: [1, 2 ** 32] }, "manyUint32[1]: expected uint32, found 4294967296"],
    [{ manyInt32: [1, "2"] }, 'manyInt32[1]: expected int32, found "2"'],
    [{ manyString: "abc" }, 'manyString: expected an array, found "abc"'],
    [{ leaf: null }, "leaf: expected core3.Leaf, found null"],
    [{ leaves: [5] }, "leaves[0]: expected core3.Leaf, found 5"],
    [{ byString: { a: "b" } }, "byString: expected a Map, found an object"],
    [{ byInt32: new Map([[0.5, ""]]) }, "byInt32[0.5]: expected int32, found 0.5"],
    [{ doubleByName: new Map([["k", "1"]]) }, 'doubleByName["k"]: expected double, found "1"'],
    [{ choice: { case: "other", value: 1 } }, 'choice: expected one of its cases, found "other"'],
    [{ choice: { case: "number" } }, "choice.number: expected int32, found undefined"],
    [{ $unknown: "x" }, '$unknown: expected bytes, found "x"'],
  ])("gen refuses a misfit, case %#", (change, message) => {
    const error = thrown(() => Kinds.gen({ ...Kinds.make(), child: { ...Kinds.make(), ...change } }));
    expect(error).toBeInstanceOf(GenError);
    expect(error.message).toBe(`child.${message}`);
  });

  test("gen refuses a missing required field, and a number in a closed enum", () => {
    expect(thrown(() => Route.gen(Route.make({ name: "", stops: [{ x: 1 }] }))).path).toBe("stops[0].y");
    expect(thrown(() => Route.gen(Route.make({ name: "", level: 1 }))).path).toBe("level");
    expect(thrown(() => Colour.toNumber("GREEN"))).toBeInstanceOf(GenError);
  });
});
