import { describe, expect, test } from "vitest";
import { ParseError, textproto } from "../../src/index.js";
import { alias, enumeration, flag, list, option, optional, record, variant } from "../../src/schema.js";

const Color = enumeration("Color", { red: 1, "dark-blue": 2 });
const Open = enumeration("Open", { ZERO: 0 }, { open: true });
const Shape = variant("Shape", { point: option(1), circle: option(2, "double"), group: option(3, () => Shapes) });
const Shapes = list("Shapes", Shape);
const Day = alias("Day", "int32", { decode: (days) => new Date(days * 864e5), encode: (date) => +date / 864e5 });
const Card = record("Card", {
  day: optional(1, Day, { name: "birth-day" }),
  lucky: flag(2),
  color: optional(3, Color),
});

describe("a type that is no message is written as the message that it is in binary", () => {
  test.each([
    [Shape, { case: "point" }, "point: true"],
    [Shape, { case: "group", value: [{ case: "circle", value: 1.5 }] }, "group { elem { circle: 1.5 } }"],
    [Shapes, [], ""],
    [Color, "dark-blue", "value: dark_blue"],
    [Open, 5, "value: 5"],
    [Day, new Date("1970-01-03"), "value: 2"],
    [Card, Card.make({ day: new Date(0), lucky: true, color: "red" }), "birth_day: 0 lucky: true color: red"],
    [alias("Same", Card), Card.make({ lucky: true }), "lucky: true"],
  ])("%#: $2", (codec, value, text) => {
    expect(codec.gen(value, textproto)).toBe(text);
    expect(codec.parse(text, textproto)).toEqual(value);
  });

  test.each([
    [Shape, ""],
    [Shape, "point: false"],
    [Shape, "point: true circle: 1"],
    [Color, ""],
    [Day, ""],
  ])("%#: refuses $1", (codec, text) => {
    expect(() => codec.parse(text, textproto)).toThrow(ParseError);
  });

  test("a path names cases and indexes, and nothing that only binary has", () => {
    expect(() => Shape.parse("group { elem { point: t } elem { circle: x } }", textproto)).toThrow("group[1].circle:");
    expect(() => Shapes.gen([{ case: "square" }], textproto)).toThrow('[0]: expected one of its cases, found "square"');
  });
});

test("a comment does not swallow a text whose lines end in CR alone", () => {
  expect(() => Card.parse("# A card.\rlucky: true\r", textproto)).toThrow("1:1: the lines end in CR alone");
  expect(Card.parse("color: red\rlucky: true # last\r", textproto).lucky).toBe(true);
  // Among line feeds it is one more character of the comment, as the specification has it.
  expect(Card.parse("color: red\n# a\rlucky: true", textproto).lucky).toBe(false);
});
