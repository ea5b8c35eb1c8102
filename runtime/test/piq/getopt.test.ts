import { expect, test } from "vitest";
import { ParseError } from "../../src/core/errors.js";
import { getopt } from "../../src/formats/piq/getopt.js";
import { thrown } from "../../../test/support/modes.js";
import { Animal, Diet, Keeper, Weights, alias } from "./types.js";

test.each([
  [["--name", "Rex II", "--legs", "4"], { name: "Rex II", legs: 4 }],
  [["--name=a=b", "--legs=0x4", "--weights=[]"], { name: "a=b", legs: 4, weights: [] }],
  [["--name=--x"], { name: "--x" }],
  [["--name="], { name: "" }],
  [["--name", "007"], { name: "007" }],
  [["./notes.txt"], { name: "./notes.txt" }],
  [[String.raw`"a\tb"`], { name: "a\tb" }],
  [["Rex", "-tl", "4"], { name: "Rex", tame: true, legs: 4 }],
  [[".name", "Rex", "-p", "--meals"], { name: "Rex", diet: "plants", meals: 3 }],
  [["Rex", "--diet", "fish", "--home.cage", "2"], { name: "Rex", diet: "raw-fish", home: { case: "cage", value: 2 } }],
  [["Rex", "--chip", "ab"], { name: "Rex", chip: new Uint8Array([97, 98]) }],
  [["Rex", "--cub", "[", "Bo", "-t", "]"], { name: "Rex", cub: [{ name: "Bo", tame: true }] }],
])("reads %j", (args, fields) => expect(getopt(Animal, args)).toEqual(Animal.make(fields)));

test("a list takes all the arguments, and any other type takes one", () => {
  expect(getopt(Weights, ["-1", "2e+3", "-0.infinity"])).toEqual([-1, 2000, -Infinity]);
  expect(getopt(Weights, [])).toEqual([]);
  expect(getopt(Diet, ["--raw-fish"])).toBe("raw-fish");
});

test("a boolean field needs no value", () => {
  expect(getopt(Keeper, ["---on-duty", "--mood", "CALM"])).toMatchObject({ onDuty: true, mood: "CALM" });
});

test("@path is the content of a file, as a string or as bytes", () => {
  const readFile = (path) => new Uint8Array(path === "text" ? [0xc3, 0xa9] : [0xff]);
  expect(getopt(Animal, ["@text", "--chip=@data"], { readFile })).toMatchObject({
    name: "é",
    chip: new Uint8Array([255]),
  });
  expect(() => getopt(alias("string"), ["@data"], { readFile })).toThrow("not UTF-8");
});

test("an unknown option is a warning, or an error if asked", () => {
  const warnings = [];
  getopt(Animal, ["Rex", "--lgs", "4"], { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([{ reason: 'unknown field "lgs" (did you mean "legs"?)', line: 1, column: 2 }]);
  expect(() => getopt(Animal, ["Rex", "--lgs", "4"], { ignoreUnknown: false })).toThrow("unknown field");
});

test.each([
  [["Rex", "--legs", "many"], 3, "expected an unsigned integer, found many"],
  [["Rex", "--legs", "9".repeat(30)], 3, "out of range"],
  [["Rex", "-l4"], 2, "is not a letter"],
  [["Rex", "--cub", "[", "Bo"], 3, "never closed"],
  [["Rex", "]"], 2, 'unexpected "]"'],
  [["Rex", "--"], 2, "invalid argument"],
  [["Rex", "--a b"], 2, "invalid name"],
  [['"a"b'], 1, "after the closing quote"],
  [["Rex", "--extra", "[", ".e+3", "9".repeat(30), "]"], 5, "does not fit in 64 bits"],
  [["@file"], 1, "no readFile option"],
  [[], 1, "a required field is missing"],
])("refuses %j at argument %i", (args, column, reason) => {
  const error = thrown(() => getopt(Animal, args));
  expect(error).toBeInstanceOf(ParseError);
  expect(error).toMatchObject({ column, reason: expect.stringContaining(reason) });
});

test("a great many brackets or names are refused", () => {
  expect(() => getopt(Animal, Array(200_000).fill("["))).toThrow("nested deeper");
  expect(() => getopt(Animal, [`--home${".near".repeat(200_000)}`])).toThrow("nested deeper");
});

test("an argument that is nearly a name is a string, also where no type says so", () => {
  expect(getopt(Animal, ["Rex", "--extra", ".e+3"]).extra.piq).toBe('".e+3"');
});

test("with maxDepth past what the stack holds, the error still names an argument", () => {
  const error = thrown(() => getopt(Animal, ["Rex", `--home${".near".repeat(200_000)}`], { maxDepth: 2 ** 30 }));
  expect(error).toMatchObject({ name: "ParseError", line: 1, column: expect.any(Number) });
});
