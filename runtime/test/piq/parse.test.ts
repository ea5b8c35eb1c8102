import { describe, expect, test } from "vitest";
import { ParseError } from "../../src/core/errors.js";
import { piq } from "../../src/formats/piq/format.js";
import { createRegistry } from "../../src/modules/registry.js";
import { thrown } from "../../../test/support/modes.js";
import { Animal, Diet, Home, Keeper, Range, alias, define, repeated, unnamed } from "./types.js";

const read = (type, text, options?) => (typeof type === "string" ? alias(type) : type).parse(text, piq, options);
const animal = (items, options?) => read(Animal, `[ .name "Rex" ${items} ]`, options);

describe("literals", () => {
  test.each([
    ["int32", "-1_000", -1000],
    ["int32", "0xfe", 254],
    ["int32", "-0x8000_0000", -(2 ** 31)],
    ["int32", "0b101", 5],
    ["uint64", "18_446_744_073_709_551_615", 2n ** 64n - 1n],
    ["int64", "-9223372036854775808", -(2n ** 63n)],
    ["int64:string", "0x10", "16"],
    ["int:wide", "9007199254740993", 2n ** 53n + 1n],
    ["double", "2", 2],
    ["double", "-2e+08", -2e8],
    ["double", "1_0.5", 10.5],
    ["double", "-0.0", -0],
    ["double", "0.nan", NaN],
    ["double", "-0.inf", -Infinity],
    ["bool", "(false)", false],
    ["string", String.raw`"\" \\ \t\n\r \x41 \u00e9 \U0001F431 % #"`, '" \\ \t\n\r A é 🐱 % #'],
    ["string", "  # one\r\n  #\r\n\t#  three % kept", "one\n\n three % kept"],
    ["bytes", String.raw`"a\x00\xff"`, new Uint8Array([97, 0, 255])],
  ])("%s %s", (type, text, value) => expect(read(type, text)).toEqual(value));

  test.each([
    ["int32", "2147483648", "1:1: 2147483648 is out of range for int32 (-2147483648 to 2147483647)"],
    ["uint32", "-2", "1:1: expected an unsigned integer, found -2"],
    ["int", "9007199254740993", "out of range for int"],
    ["int32", "1.0", "expected an integer, found 1.0"],
    ["uint64", "18446744073709551616", "does not fit in 64 bits"],
    ["float", "1e39", "out of range for float"],
    ["double", "1e999", "out of range for double"],
    ["string", "word", "expected a string, found word (put it in quotes)"],
    ["string", String.raw`"\xff"`, "expected a string, found a literal with bytes above"],
    ["string", String.raw`"a\q"`, "1:3: invalid escape \\q"],
    ["string", String.raw`"\ud800"`, "lone surrogate"],
    ["string", String.raw`"\U00110000"`, "invalid escape"],
    ["string", '\n"open\n"', "2:1: this string has no closing quote"],
    ["string", "#x", 'expected a space after "#"'],
    ["bytes", '"é"', "a binary cannot hold Unicode characters"],
    ["bytes", String.raw`"\xff\u0041"`, "both Unicode characters and bytes"],
    ["int32", "% old Mac\r1", "a carriage return without a line feed"],
    ["int32", "1 2", "1:3: expected one value, found a second"],
    ["int32", "% nothing", "expected a value, found none"],
  ])("%s refuses %s", (type, text, message) => {
    const error = thrown(() => read(type, text));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toContain(message);
  });

  test("relaxed mode reads any word as a string, and a word as an option", () => {
    const words = ["1day", "true", "2.5", "a/b", "!+*", "99999999999999999999999"];
    expect(words.map((word) => read("string", word, { relaxed: true }))).toEqual(words);
    expect(animal(".diet plants", { relaxed: true }).diet).toBe("plants");
  });

  test("bytes in UTF-16 with a byte-order mark are the same text", () => {
    expect(read("string", Buffer.from('\uFEFF"é"\r\n', "utf16le"))).toBe("é");
  });
});

describe("records", () => {
  test("fields come in any order, with or without commas", () => {
    expect(read(Animal, '[ .tame, .legs 4, .name "Rex", ]')).toEqual(Animal.make({ name: "Rex", legs: 4, tame: true }));
  });

  test("values without names go to the first field that they suit, required fields first", () => {
    expect(read(Animal, '[ 4 "Rex" .plants ]')).toEqual(Animal.make({ name: "Rex", legs: 4, diet: "plants" }));
    const Pair = define("record", "pair", () => [
      ["a", "int32"],
      ["b", "int32", { mode: "required" }],
      ["c", "int32", repeated],
    ]);
    expect(read(Pair, "[ 1 2 3 4 ]")).toEqual({ b: 1, a: 2, c: [3, 4] });
  });

  test("a record needs its name unless the schema makes it positional", () => {
    const holder = (piqi) => define("record", "holder", () => [["range", Range]], { piqi });
    expect(read(holder({}), "[ [ 1 ] ]").range).toBeUndefined();
    expect(read(holder({ positional: true }), "[ [ 1 ] ]").range).toEqual({ low: 1 });
  });

  test.each([
    [".feet 2", { legs: 2 }],
    [".diet.fish", { diet: "raw-fish" }],
    [".diet (.plants)", { diet: "plants" }],
    [".meals", { meals: 3 }],
    [".tame false", { tame: false }],
    ["(.tame) 8", { tame: true, legs: 8 }],
    [".range 5", { range: { low: 5 } }],
    [".range.low 5", { range: { low: 5 } }],
    [".tag 1day", { tag: "1day" }],
    [".weights [ 1 0.5 ]", { weights: [1, 0.5] }],
    ['.cub* [ ["a"] ["b"] ]', { cub: [{ name: "a" }, { name: "b" }] }],
    ['(.cub ["a"] ["b"])', { cub: [{ name: "a" }, { name: "b" }] }],
    [".cub* []", { cub: [] }],
  ])("reads %s", (items, fields) => expect(animal(items)).toEqual(Animal.make({ name: "Rex", ...fields })));

  test("unknown and duplicate fields are warnings, or errors if asked", () => {
    const warnings = [];
    const value = animal('\n.lgs 4\n.name "Max"', { onWarning: (warning) => warnings.push(warning) });
    expect(value).toEqual(Animal.make({ name: "Rex" }));
    expect(warnings).toEqual([
      { reason: 'duplicate field "name"', line: 3, column: 1 },
      { reason: 'unknown field "lgs" (did you mean "legs"?)', line: 2, column: 1 },
    ]);
    expect(() => animal(".lgs 4", { ignoreUnknown: false })).toThrow('1:15: unknown field "lgs"');
    expect(() => animal('.name "Max"', { ignoreUnknown: false })).toThrow("duplicate field");
  });

  test("a duplicate is noticed past the thirtieth field too", () => {
    const Wide = define("record", "wide", () => Array.from({ length: 40 }, (_, i) => [`f${i}`, "int32"]));
    expect(read(Wide, "[ .f35 1 .f3 2 .f35 3 ]")).toMatchObject({ f35: 1, f3: 2 });
  });

  test("an error has a line, a column and a path", () => {
    expect(thrown(() => animal('.cub ["a"]\n .cub [ "b" .weights [ 1 "x" ] ]'))).toMatchObject({
      line: 2,
      column: 26,
      path: "cub[1].weights[1]",
      reason: 'expected a number, found "x"',
    });
  });

  test.each([
    ['[ .nmae "Rex" ]', "name: a required field is missing (is .nmae a misspelling of it?)"],
    ['[ "Rex" .legs ]', 'field "legs" needs a value'],
    ['[ "Rex" .diet.plnts ]', 'unknown option .plnts of zoo/diet (did you mean "plants"?)'],
    ['[ "Rex" .home.pond 1 ]', "option .pond takes no value"],
    ['[ "Rex" .home.cage ]', "option .cage needs a value"],
    ['[ "Rex" .my_legs 4 ]', 'invalid name "my_legs" (write "-" for "_")'],
    ['[ "Rex" .home (.cage 1 2) ]', "only in a list"],
    ['[ "Rex"', '1:1: this "[" is never closed'],
    ['[ "Rex" )', 'unexpected ")"'],
    [':zoo/keeper [ "Rex" ]', 'expected the type zoo/animal, found "zoo/keeper"'],
    [':a/../../animal [ "Rex" ]', "invalid type name"],
  ])("refuses %s", (text, message) => expect(() => read(Animal, text)).toThrow(message));

  test("a lone value may have a type, a directive or no frame", () => {
    const texts = [':zoo/animal ["Rex"]', ':example.com/lib/zoo/animal ["Rex"]', ':piqi [] (:zoo/animal) ["Rex"]'];
    for (const text of texts) expect(read(Animal, text).name).toBe("Rex");
    expect(read(Animal, '.name "Rex"\n.legs 4', { frameless: true })).toMatchObject({ name: "Rex", legs: 4 });
    expect(read(Diet, ".plants", { frameless: true })).toBe("plants");
  });
});

describe("variants", () => {
  test.each([
    [".pond", { case: "pond" }],
    [":zoo/home.near.cage 7", { case: "near", value: { case: "cage", value: 7 } }],
    [".diet.plants", { case: "diet", value: "plants" }],
    [".plants", { case: "diet", value: "plants" }],
    ['"barn"', { case: "string", value: "barn" }],
  ])("reads %s", (text, value) => expect(read(Home, text)).toEqual(value));

  test("variants that nest each other twice over are searched once", () => {
    let inner = define("variant", "leaf", () => [["end", "bool", { mode: "flag" }]]);
    for (let i = 0; i < 60; i++) {
      const next = inner;
      inner = define("variant", `v${i}`, () => [
        ["a", next, unnamed],
        ["b", next, unnamed],
      ]);
    }
    expect(JSON.stringify(read(inner, ".end"))).toBe(
      `${'{"case":"a","value":'.repeat(60)}{"case":"end"}${"}".repeat(60)}`,
    );
    expect(() => read(inner, ".absent")).toThrow("unknown option");
  });
});

describe("types from .proto", () => {
  test("maps are entries, oneof members are fields, and an open enum takes a number", () => {
    const text = ':zoo.Keeper [ .full-name "Ida" .mood 7 .shifts [ .key "mon" .value 8 ] .shifts [ "tue" ] .radio 0 ]';
    expect(read(Keeper, text)).toEqual({
      fullName: "Ida",
      mood: 7,
      shifts: new Map([
        ["mon", 8n],
        ["tue", 0n],
      ]),
      contact: { case: "radio", value: 0 },
    });
  });

  test("two members of one oneof are an error", () => {
    expect(() => read(Keeper, '[ .phone "1" .radio 2 ]')).toThrow(
      'contact.radio: "phone" and "radio" exclude each other',
    );
  });
});

describe("piqi-any", () => {
  test.each([
    [".extra [.a 1]", { piq: "[ .a 1 ]" }],
    [".extra:zoo/other 5", { type: "zoo/other", piq: "5" }],
    [".extra (:zoo/range [ 1 ])", { type: "zoo/range", protobuf: new Uint8Array([8, 2]) }],
    [".extra (:zoo/range [ 4294967296 ])", { type: "zoo/range", protobuf: Uint8Array.of(8, 128, 128, 128, 128, 32) }],
    [".extra (json # [1]\n)", { json: "[\n  1\n]" }],
    [".extra (xml # <value><a/></value>\n)", { xml: "<value>\n  <a/>\n</value>" }],
  ])("reads %j", (items, any) => expect(animal(items, { registry: createRegistry(Range) }).extra).toEqual(any));

  test.each(["(json # [1\n)", "(xml # <a>\n)", '(json "1")'])("refuses %j", (form) => {
    expect(() => animal(`.extra ${form}`)).toThrow(ParseError);
  });
});

test("a conversion's refusal is a ParseError", () => {
  const decode = (n) => {
    if (n < 0) throw new Error("before 1970");
    return new Date(n * 1000);
  };
  const When = alias("int32", {}, { conversion: { decode, encode: (date) => date / 1000 } });
  expect(read(When, "60")).toEqual(new Date("1970-01-01T00:01:00Z"));
  expect(thrown(() => read(When, " -1"))).toMatchObject({ column: 2, reason: "before 1970" });
});

describe("limits", () => {
  const cubs = (levels) => `${'[ "a" .cub '.repeat(levels - 1)}[ "a" ]${" ]".repeat(levels - 1)}`;

  test("100 levels are read, 101 only with maxDepth", () => {
    expect(read(Animal, cubs(100)).name).toBe("a");
    expect(() => read(Animal, cubs(101))).toThrow("nested deeper than 100 levels");
    expect(read(Animal, cubs(101), { maxDepth: 101 }).name).toBe("a");
  });

  test("an abbreviation cannot make a small text huge", () => {
    expect(() => read(Home, `${".near".repeat(300)}* [ ${"1 ".repeat(100_000)}]`)).toThrow("repeats too many names");
    expect(() => read(Home, `.${"a".repeat(20_000)}* [ ${"1 ".repeat(20_000)}]`)).toThrow("repeats too many names");
  });

  test.each([
    ["brackets", "[".repeat(200_000)],
    ["parentheses", "(".repeat(200_000)],
    ["names", ".near".repeat(200_000)],
    ["names in forms", "(.near ".repeat(200_000)],
    ["digits", "9".repeat(1_000_000)],
  ])("a great many %s are refused", (_, text) => {
    expect(thrown(() => read(Home, text)).message).toMatch(/nested deeper|does not fit/);
  });
});
