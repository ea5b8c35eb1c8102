import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { GenError, json, pb, piq, piqiJson, textproto, unit, xml } from "../../src/index.js";
import {
  alias,
  enumeration,
  flag,
  implicit,
  list,
  map,
  oneof,
  option,
  optional,
  record,
  repeated,
  required,
  variant,
} from "../../src/schema.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

const Kind = enumeration("Kind", { MOBILE: 0, HOME: 1 });
const Phone = record("Phone", { number: required(1, "string"), kind: optional(2, Kind, { default: "HOME" }) });
const Shape = variant("Shape", { point: option(1), circle: option(2, "sint32"), group: option(3, () => Shapes) });
const Shapes = list("Shapes", Shape);
const Day = alias("Day", "int32", { decode: (days) => new Date(days * 864e5), encode: (date) => +date / 864e5 });
const Person = record("book.Person", {
  name: required(1, "string"),
  age: implicit(2, "uint32"),
  admin: flag(3),
  phones: repeated(4, Phone),
  scores: map(5, "string", "int64"),
  contact: oneof({ email: option(6, "string"), phone: option(7, Phone) }),
  shape: optional(8, Shape),
  born: optional(9, Day),
  boss: optional(10, () => Person),
});

describe("a hand-written schema", () => {
  test("writes the bytes of the encoding guide's examples", () => {
    const Test1 = record("Test1", { a: optional(1, "int32") });
    const Test3 = record("Test3", { c: optional(3, Test1) });
    expect(hex(Test3.gen(Test3.make({ c: { a: 150 } })))).toBe("1a03089601");
    const Test5 = record("Test5", { f: repeated(6, "int32") });
    expect(hex(Test5.gen({ f: [3, 270, 86942] }))).toBe("3206038e029ea705");
    const Test4 = record("Test4", { e: repeated(5, "int32", { packed: false }) });
    expect(hex(Test4.gen({ e: [1, 2, 3] }))).toBe("280128022803");
  });

  test("fills in what an init leaves out, at every level", () => {
    expect(Person.make({ name: "Ada", scores: { chess: 3n }, boss: { name: "Eve" } })).toEqual({
      name: "Ada",
      age: 0,
      admin: false,
      phones: [],
      scores: new Map([["chess", 3n]]),
      boss: { name: "Eve", age: 0, admin: false, phones: [], scores: new Map() },
    });
    expect(Shape.make("point")).toEqual({ case: "point" });
    expect(Shape.make("circle", 2)).toEqual({ case: "circle", value: 2 });
  });

  test("has accessors and defaults", () => {
    const phone = Phone.default();
    expect([phone.number, phone.kind, Phone.get_kind(phone)]).toEqual(["", undefined, "HOME"]);
    expect(Phone.set_kind(phone, "MOBILE").kind).toBe("MOBILE");
    expect(phone.kind).toBeUndefined();
    expect(Shape.default()).toEqual({ case: "point" });
    expect([Kind.values, Kind.toNumber("HOME"), Kind.fromNumber(7)]).toEqual([["MOBILE", "HOME"], 1, undefined]);
    expect(record("Empty", {}).make()).toBe(unit);
  });

  test.each([pb, json, piqiJson, piq, xml, textproto])("works in $name", (format) => {
    const ada = Person.make({
      name: "Ada",
      age: 36,
      admin: true,
      phones: [{ number: "1", kind: "MOBILE" }],
      scores: { chess: 2n ** 62n },
      contact: { case: "phone", value: { number: "2" } },
      shape: { case: "group", value: [{ case: "point" }, { case: "circle", value: -1 }] },
      born: new Date("1815-12-10"),
      boss: { name: "Eve" },
    });
    expect(Person.parse(Person.gen(ada, format), format)).toEqual(ada);
  });

  test("spells names as it is told", () => {
    const Row = record("Row", {
      zip: optional(1, "int32", { name: "zip_code" }),
      id: optional(2, "int32", { jsonName: "ID" }),
    });
    expect(Row.gen({ zip: 1, id: 2 }, json)).toBe('{"zipCode":1,"ID":2}');
    expect(Row.gen({ zip: 1, id: 2 }, textproto)).toBe("zip_code: 1 id: 2");
  });

  test("refuses a value that does not fit", () => {
    expect(() => Person.gen(Person.make({ name: "Ada", age: -1 }))).toThrow(GenError);
  });

  test("infers the types of values and inits", () => {
    const file = fileURLToPath(new URL("schema.test-d.ts", import.meta.url));
    const options = {
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      skipLibCheck: true,
    };
    const program = ts.createProgram([file], { ...options, module: ts.ModuleKind.NodeNext, types: [] });
    const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  });
});

describe("building a schema", () => {
  test.each([0, -1, 1.5, NaN, 2 ** 29, "1", undefined])("refuses the field number %s", (number) => {
    expect(() => record("T", { a: optional(number, "bool") })).toThrow(/^T\.a: a field number is an integer from 1/);
    expect(() => variant("T", { a: option(number, () => Phone) })).toThrow(/^T\.a: a field number/);
  });

  test("takes the numbers at the edges", () => {
    const T = record("T", { a: flag(18999), b: flag(20000), c: flag(2 ** 29 - 1) });
    expect(hex(T.gen(T.make({ c: true })))).toBe("f8ffffff0f01");
  });

  test.each([
    [() => record("T", { a: flag(19000) }), "T.a: the field number 19000 is reserved"],
    [() => record("T", { a: flag(19999) }), "T.a: the field number 19999 is reserved"],
    [() => record("T", { a: flag(1), b: flag(1) }), "T.b: the number 1 is already that of a"],
    [() => record("T", { a: flag(1), o: oneof({ b: option(1, "bool") }) }), "T.b: the number 1 is already that of a"],
    [() => record("T", { a: flag(1), o: oneof({ a: option(2, "bool") }) }), 'T.a: the name "a" is already'],
    [() => record("T", { a: flag(1), b: flag(2, { name: "a" }) }), 'T.b: the name "a" is already that of a'],
    [() => record("T", { a_b: flag(1), aB: flag(2) }), 'T.aB: the name "aB" is already that of a_b'],
    [() => record("T", { $unknown: flag(1) }), 'T: "$unknown" cannot be a name'],
    [() => record("T", { ["__proto__"]: flag(1) }), 'T: "__proto__" cannot be a name'],
    [() => record("T", { a: "string" }), "T.a: a field is made by required"],
    [() => record("T", { a: optional(1, "int33") }), 'T.a: "int33" is neither a scalar nor a module'],
    [() => record("T", { o: oneof({ a: option(1) }) }), "T.a: undefined is neither"],
    [() => record("T", { a: map(1, "double", "bool") }), "T.a: a map's key is an integer"],
    [() => record("T", { a: repeated(1, "string", { packed: true }) }), "T.a: only numbers"],
    [() => record("T", { a: implicit(1, Phone) }), "T.a: an implicit field is a scalar"],
    [() => record("T", { a: optional(1, "int32", { default: 2 ** 31 }) }), "T.a: the default does not fit"],
    [() => record("T", { a: optional(1, () => Kind, { default: "HOME" }) }), "T.a: a field with a default needs"],
    [() => record("a b", {}), '"a b": a type needs a name'],
    [() => variant("T", {}), "T: at least one option"],
    [() => enumeration("T", {}), "T: at least one value"],
    [() => enumeration("T", { A: 1, B: 1 }), "T.B: the number 1 is already that of A"],
    [() => enumeration("T", { A: 2 ** 31 }), "T.A: an enum's number is a 32-bit integer"],
    [() => alias("T", () => Phone), "is neither a scalar nor a module"],
  ])("refuses fault %#: %s", (build, message) => {
    expect(build).toThrow(message);
  });
});
