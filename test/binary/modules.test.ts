import { describe, expect, test } from "vitest";
import { bothModes, hex } from "../support/modes.js";
import { protocEncode } from "../support/protoc.js";

describe.each(await bothModes("core/kinds3", "core/kinds2"))("optimize=%s", (_, types) => {
  const { Kinds, Leaf, Tree, Colour, Level, Defaults, Route } = types;

  test("make fills in what is left out, in nested inits too", () => {
    const leaf = { text: "", numbers: [], count: 1 };
    const value = Kinds.make({
      leaf: { count: 1 },
      leaves: [{ count: 1 }],
      leafByName: { a: { count: 1 } },
      choice: { case: "picked", value: { count: 1 } },
    });
    expect([value.leaf, value.leaves[0], value.leafByName.get("a"), value.choice.value]).toStrictEqual([
      leaf,
      leaf,
      leaf,
      leaf,
    ]);
    expect(Tree.make({ others: [{ left: {} }] }).others[0].left).toStrictEqual(Tree.default());
  });

  test("get_ applies defaults, and the value keeps the field unset", () => {
    const value = Defaults.default();
    const names = ["count", "big", "nothing", "floor", "minusZero", "on", "text", "data", "level", "first", "plain"];
    expect(names.map((name) => Defaults[`get_${name}`](value))).toEqual([
      -7,
      2n ** 64n - 1n,
      NaN,
      -Infinity,
      -0,
      true,
      'a"b\\c\n*/ ${x} é',
      hex("00ff7a"),
      "HIGH",
      "LOW",
      "",
    ]);
    expect(names.map((name) => value[name])).toEqual(names.map(() => undefined));
    expect([Kinds.get_leaf(Kinds.make()), Kinds.get_choice(Kinds.make())]).toEqual([undefined, undefined]);
  });

  test("default is the smallest value that can be written", () => {
    expect(Defaults.gen(Defaults.default())).toEqual(
      protocEncode("core/kinds2.proto", "core2.Defaults", "version: 3 origin { x: 0 y: 0 }"),
    );
    expect(Kinds.gen(Kinds.default())).toHaveLength(0);
  });

  test("set_ gives a shallow copy, and undefined clears", () => {
    const start = { x: 1, y: 2 };
    const before = Route.make({ name: "a" });
    const after = Route.set_start(before, start);
    expect(before.start).toBeUndefined();
    expect(after.start).toBe(start);
    expect(Route.set_start(after, undefined)).toStrictEqual(before);
  });

  test("values survive spread and structuredClone", () => {
    const value = Kinds.make({ byBool: { false: "f" }, plainInt64: 5n, nothing: {} });
    expect(Kinds.gen(structuredClone(value))).toEqual(Kinds.gen(value));
    expect(structuredClone({ ...value })).toStrictEqual(value);
  });

  test("members work without their module", () => {
    expect([hex("1801"), hex("1802")].map(Leaf.parse).map(Leaf.get_count)).toEqual([1, 2]);
    expect([{ count: 1 }, { count: 2 }].map(Leaf.make).map(Leaf.gen)).toEqual([hex("1801"), hex("1802")]);
    expect({ ...Leaf }.parse(hex("1803")).count).toBe(3);
  });

  test("shared empty lists and maps refuse writes", () => {
    const value = Kinds.parse(new Uint8Array());
    expect(() => value.manyInt32.push(1)).toThrow(TypeError);
    expect(() => value.byBool.set(true, "")).toThrow(TypeError);
    expect(Kinds.make().byBool.size).toBe(0);
  });

  test("__proto__ is data in a map, and nothing in an init", () => {
    const value = Kinds.make(JSON.parse('{ "byString": { "__proto__": "x" }, "__proto__": { "plainInt32": 1 } }'));
    expect([...Kinds.parse(Kinds.gen(value)).byString]).toEqual([["__proto__", "x"]]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(value.plainInt32).toBe(0);
  });

  test("an enum's module maps names and numbers", () => {
    expect(Colour.values).toEqual(["NONE", "RED", "CRIMSON", "BLUE", "BELOW"]);
    expect([Colour.toNumber("BELOW"), Colour.fromNumber(1), Colour.fromNumber(9), Level.fromNumber(9)]).toEqual([
      -4,
      "RED",
      9,
      undefined,
    ]);
    expect([Level.default(), Level.gen("HIGH"), Level.parse(hex("0801")), Level.typeName]).toEqual([
      "LOW",
      hex("0802"),
      "LOW",
      "core2.Level",
    ]);
  });
});

describe.each(await bothModes("core/names"))("awkward names, optimize=%s", (_, types) => {
  const encode = (type, text) => protocEncode("core/names.proto", `names.${type}`, text);

  test("types named like globals keep their names", () => {
    const value = types.Object.make({ value: -0, maps: { a: { error: { message: "m" } } } });
    expect(types.Object.gen(value)).toEqual(
      encode("Object", 'value: -0.0 maps { key: "a" value { error { message: "m" } } }'),
    );
    expect([types.Object.get_value(types.Object.make()), types.Object.get_data(value)]).toEqual([NaN, hex("78")]);
  });

  test("of two names that meet, the later gets a $", () => {
    expect([types.FooBar.typeName, types.FooBar$.typeName, types.delete$.typeName]).toEqual([
      "names.foo_bar",
      "names.FooBar",
      "names.delete",
    ]);
    expect(types.Members.gen(types.Members.make({ fooBar: 1, fooBar$: 2 }))).toEqual(
      encode("Members", "foo_bar: 1 fooBar: 2"),
    );
  });

  test("one name comes from several files", () => {
    const value = types.Item.make({ first: { a: 1 }, second: { b: "b" } });
    expect(types.Item.gen(value)).toEqual(encode("Item", 'first { a: 1 } second { b: "b" }'));
  });

  test("fields named like members of every object are plain data", () => {
    const { Members } = types;
    expect(Members.gen(Members.make({}))).toHaveLength(0);
    const value = Members.make({
      constructor: "c",
      class: "k",
      make: "m",
      toString: [1],
      valueOf: {},
      proto: "p",
      _1st: 1,
    });
    const bytes = encode(
      "Members",
      'constructor: "c" class: "k" make: "m" to_string: 1 value_of {} __proto__: "p" _1st: 1',
    );
    expect(Members.gen(value)).toEqual(bytes);
    expect(Members.get_constructor(Members.parse(bytes))).toBe("c");
    expect(types.Words.values.map(types.Words.toNumber)).toEqual([0, 1, 2]);
  });
});
