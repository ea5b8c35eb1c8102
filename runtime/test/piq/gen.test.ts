import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GenError, ParseError } from "../../src/core/errors.js";
import { piq } from "../../src/formats/piq/format.js";
import { reformatPiq } from "../../src/formats/piq/pp.js";
import { PiqiAny } from "../../src/modules/piqi-any.js";
import { createRegistry } from "../../src/modules/registry.js";
import { thrown } from "../../../test/support/modes.js";
import { Animal, Diet, Home, Keeper, Range, Weights, alias, define, repeated } from "./types.js";

const rex = Animal.make({
  name: "Rex",
  tame: true,
  tag: "A-1",
  story: "found\n\nat sea",
  range: { low: 1 },
  weights: [1, 0.5],
  home: { case: "diet", value: "raw-fish" },
  cub: [{ name: "Bo", legs: 4 }],
});

describe("writing", () => {
  test.each([
    ["double", 1, "1.0"],
    ["double", -0, "-0.0"],
    ["double", 1e21, "1e+21"],
    ["double", NaN, "0.nan"],
    ["double", -Infinity, "-0.inf"],
    ["uint64", 2n ** 64n - 1n, "0xffffffffffffffff"],
    ["int64", -(2n ** 63n), "-9223372036854775808"],
    ["string", '"\\\n\x1b\x7fé', String.raw`"\"\\\n\x1b\x7fé"`],
    ["bytes", new Uint8Array([0, 65, 233]), String.raw`"\x00A\xe9"`],
  ])("%s %s", (type, value, text) => expect(alias(type).gen(value, piq, { typed: false })).toBe(text));

  test("a value is one line, after its type", () => {
    expect(Range.gen({ low: 1, high: 2 }, piq)).toBe(":zoo/range [ .low 1 .high 2 ]");
    expect(Diet.gen("plants", piq)).toBe(":zoo/diet.plants");
  });

  test("pretty gives each field a line", () => {
    expect(Animal.gen(rex, piq, { pretty: true }).split("\n")).toEqual([
      ":zoo/animal [",
      '    .name "Rex"',
      "    .tame",
      "    .tag A-1",
      "    .story ",
      "        # found",
      "        #",
      "        # at sea",
      "    .range [ .low 1 ]",
      "    .weights [ 1.0 0.5 ]",
      "    .home.diet.raw-fish",
      "    .cub [",
      '        .name "Bo"',
      "        .legs 4",
      "    ]",
      "]",
    ]);
  });

  test("frameless leaves out the type and the brackets", () => {
    expect(Range.gen({ low: 1, high: 2 }, piq, { frameless: true })).toBe(".low 1\n.high 2");
  });

  test("a string that its piq-format cannot hold is quoted", () => {
    const value = Animal.make({ name: "", tag: "a b", story: "a\r\nb" });
    expect(Animal.gen(value, piq)).toBe(String.raw`:zoo/animal [ .name "" .tag "a b" .story "a\r\nb" ]`);
  });

  test("a .proto type has hyphens, entries and plain oneof members", () => {
    const contact = { case: "radio", value: 0 };
    const value = Keeper.make({ fullName: "Ida", mood: 7, shifts: { mon: 8n }, contact, onDuty: false });
    const text = '[ .full-name "Ida" .mood 7 .shifts [ .key "mon" .value 8 ] .radio 0 .-on-duty false ]';
    expect(Keeper.gen(value, piq)).toBe(text);
    expect(Keeper.parse(text, piq)).toEqual(value);
    expect(Keeper.gen(Keeper.make(), piq)).toBe("[]");
  });

  test("a boolean field that is true is its bare name", () => {
    const Lamps = define("record", "lamps", () => [
      ["on", "bool", repeated],
      ["dim", "bool", { default: false, piqi: { flagDefault: true } }],
    ]);
    const value = { on: [true, false], dim: false };
    expect(Lamps.gen(value, piq)).toBe(":zoo/lamps [ .on .on false .dim false ]");
    expect(Lamps.parse("[ .on .on false .dim false ]", piq)).toEqual(value);
  });

  test("unknown fields are left out with a warning", () => {
    const warnings = [];
    Keeper.gen({ ...Keeper.make(), $unknown: new Uint8Array([80, 1]) }, piq, { onWarning: (w) => warnings.push(w) });
    expect(warnings).toEqual([{ reason: expect.stringContaining("unknown fields of zoo.Keeper") }]);
  });

  test.each([
    [{ type: "zoo/range", protobuf: new Uint8Array([8, 2]) }, "(:zoo/range [ .low 1 ])"],
    [{ piq: "[1,2]" }, "[ 1 2 ]"],
    [{ json: "1" }, "(json # 1\n)"],
  ])("a piqi-any of %j", (extra, text) => {
    const written = Animal.gen(Animal.make({ name: "", extra }), piq, { registry: createRegistry(Range) });
    expect(written).toBe(`:zoo/animal [ .name "" .extra ${text} ]`);
  });

  test("a lone piqi-any keeps the type inside it", () => {
    const any = PiqiAny.make({ type: "zoo/range", piq: "[ 1 ]" });
    expect(PiqiAny.parse(PiqiAny.gen(any, piq), piq)).toEqual(any);
  });

  const cycle = { ...rex, cub: [] };
  cycle.cub.push(cycle);

  test.each([
    [Animal, { ...rex, name: undefined }, "name", "required"],
    [Animal, { ...rex, cub: [rex, { ...rex, legs: -1 }] }, "cub[1].legs", "uint32"],
    [Animal, { ...rex, name: "\ud800" }, "name", "lone surrogate"],
    [Animal, { ...rex, tame: 1 }, "tame", "bool"],
    [Animal, { ...rex, diet: "stones" }, "diet", "zoo/diet"],
    [Animal, { ...rex, range: null }, "range", "zoo/range"],
    [Animal, { ...rex, extra: { piq: "1 ] .x" } }, "extra", "invalid Piq"],
    [Animal, { ...rex, extra: { type: "a [", piq: "1" } }, "extra", "type name"],
    [Animal, { ...rex, extra: { type: "a/b", protobuf: new Uint8Array() } }, "extra", "registry"],
    [Animal, cycle, expect.stringContaining("cub[0].cub[0]"), "nested deeper"],
    [Home, { case: "tree" }, "", "case"],
    [Weights, [1, "2"], "[1]", "double"],
    [Keeper, { ...Keeper.make(), contact: { case: "fax", value: 1 } }, "contact", "case"],
    [Keeper, { ...Keeper.make(), shifts: new Map([["a", 1]]) }, 'shifts["a"]', "int64"],
  ])("a bad value is a GenError with its path (%#)", (codec, value, path, reason) => {
    const error = thrown(() => codec.gen(value, piq));
    expect(error).toBeInstanceOf(GenError);
    expect(error).toMatchObject({ path, reason: expect.stringContaining(reason) });
  });
});

const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."a1 \n#%.-") }));
const animals = fc
  .record({
    name: text,
    tame: fc.boolean(),
    tag: text,
    story: text,
    chip: fc.uint8Array(),
    weights: fc.array(fc.double()),
    home: fc.constantFrom(undefined, { case: "pond" }, { case: "near", value: { case: "string", value: "x" } }),
  })
  .map(Animal.make);

function readStream(codec, pieces) {
  const parser = piq.stream.parser(codec.schema);
  return [...pieces.flatMap((piece) => [...parser.push(piece)]), ...parser.end()];
}

test("random values come back in every layout", () => {
  const layouts = fc.record({ pretty: fc.boolean(), frameless: fc.boolean(), typed: fc.boolean() });
  fc.assert(
    fc.property(animals, layouts, (value, options) => {
      expect(Animal.parse(Animal.gen(value, piq, options), piq, options)).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

describe("streams", () => {
  const homes =
    '(:zoo/home) .pond, "a]" .cage 12\r\n% ] "\n:zoo/home.plants\n\n(:zoo/home)\n# x\n# y\n\n# z\n.cage* [ 1 2 ],.pond';
  const cage = (value) => ({ case: "cage", value });
  const string = (value) => ({ case: "string", value });
  const pond = { case: "pond" };
  const values = [
    pond,
    string("a]"),
    cage(12),
    { case: "diet", value: "plants" },
    string("x\ny"),
    string("z"),
    cage(1),
    cage(2),
    pond,
  ];

  test("the values do not depend on where the text is cut", () => {
    expect(readStream(Home, [...homes])).toEqual(values);
    for (let i = 0; i <= homes.length; i++)
      expect(readStream(Home, [homes.slice(0, i), homes.slice(i)])).toEqual(values);
  });

  test.each([{}, { pretty: true }, { typed: false }])("what is written with %j is read back", (options) => {
    expect(
      readStream(
        Home,
        values.map((value) => piq.stream.gen(Home.schema, value, options)),
      ),
    ).toEqual(values);
  });

  test.each(['.near.string "a" ', "# text\n\n", ".cage 1 ", '"a"'])("a run of %j is not held", (entry) => {
    const parser = piq.stream.parser(Home.schema);
    for (let i = 0; i < 100; i++) expect([...parser.push(entry)]).toHaveLength(1);
    expect(parser.pending).toBeLessThan(entry.length);
  });

  test("an error counts lines from the start of the stream", () => {
    expect(thrown(() => readStream(Home, [...".pond\n.pond\n  .cage -1\n"]))).toMatchObject({ line: 3, column: 9 });
    expect(() => readStream(Range, ["[ 1 ]\n[ 2"])).toThrow('2:1: this "[" is never closed');
  });

  test("endless brackets are refused before the stream ends", () => {
    expect(() => [...piq.stream.parser(Range.schema).push("[".repeat(1000))]).toThrow("nested deeper");
  });
});

test("damaged text gives a value that round-trips or a ParseError, whole or in pieces, and pp keeps its meaning", () => {
  const source = `% c\n${Animal.gen(rex, piq, { pretty: true }).slice(0, -1)} .extra (json # 1\n) .cub* [ ["a" (.tame) 2] ] % d\n]`;
  const edit = fc.tuple(fc.nat(source.length), fc.nat(3), fc.constantFrom("", "% e\n", ...'[]().:*,#%"\\ \n\r1a-'));
  const outcome = (action) => {
    try {
      return action();
    } catch (error) {
      expect(error).toBeInstanceOf(ParseError);
      return undefined;
    }
  };
  let valid = 0;
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const damaged = edits.reduce((all, [at, drop, put]) => all.slice(0, at) + put + all.slice(at + drop), source);
      const value = outcome(() => Animal.parse(damaged, piq));
      const pieces = outcome(() => readStream(Animal, [...damaged]));
      const laidOut = outcome(() => reformatPiq(damaged, { relaxed: true }));
      if (laidOut !== undefined) expect(reformatPiq(laidOut, { relaxed: true })).toBe(laidOut);
      if (value === undefined) return;
      valid++;
      expect(pieces).toEqual([value]);
      expect(Animal.parse(Animal.gen(value, piq), piq)).toEqual(value);
      expect(Animal.parse(laidOut, piq)).toEqual(value);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(valid).toBeGreaterThan(200);
});
