import { describe, expect, it } from "vitest";
import { piq } from "../../../runtime/src/formats/piq/format.js";
import { SourceError, codecOf, piqiAny } from "../../ir/src/index.js";
import { load } from "./support.js";

const hex = (type, text) => Buffer.from(codecOf(type).gen(codecOf(type).parse(text, piq))).toString("hex");

describe("types", () => {
  it("numbers fields in order, names one after its type, and makes one without a type a flag", () => {
    const { type } = load(`
      .record [ .name r .field [ .name a .type int ] .field [ .type l .repeated ] .field [ .name on .optional ] ]
      .list [ .name l .type piqi-any ]`);
    expect(type("r")).toMatchObject({ kind: "record", typeName: "m/r", piqi: { json: true } });
    expect(type("r").fields).toMatchObject([
      { name: "a", number: 1, mode: "required", type: "int" },
      { name: "l", number: 2, mode: "repeated", piqi: { unnamed: true } },
      { name: "on", number: 3, mode: "flag", type: "bool" },
    ]);
    expect(type("l").fields[0].type).toBe(piqiAny);
  });

  it("reads declarations whose labels are left out", () => {
    const { type } = load(".record [ r .field [ a int 7 .optional ] ] .enum [ e .option [ x ] ]");
    expect(type("r").fields).toMatchObject([{ name: "a", type: "int", mode: "optional", number: 7 }]);
    expect(type("e").values).toMatchObject([{ name: "x", number: 1 }]);
  });

  it.each([
    ["int", "-1", "0801"],
    ["uint", "300", "08ac02"],
    ["int32", "-2", "0803"],
    ["int64", "-2", "0803"],
    ["uint64", "1", "0801"],
    ["protobuf-int32", "-1", "08ffffffffffffffffff01"],
    ["protobuf-int64", "-1", "08ffffffffffffffffff01"],
    ["int32-fixed", "-1", "0dffffffff"],
    ["uint32-fixed", "1", "0d01000000"],
    ["int64-fixed", "-1", "09ffffffffffffffff"],
    ["uint64-fixed", "1", "090100000000000000"],
    ["float", "1.0", "09000000000000f03f"],
    ["float32", "1.0", "0d0000803f"],
    ["binary", '"\\xff"', "0a01ff"],
    ["int .protobuf-wire-type.signed-fixed32", "-1", "0dffffffff"],
    ["int64 .protobuf-wire-type.varint", "4294967296", "088080808010"],
    ["float .protobuf-wire-type.fixed32", "1.0", "0d0000803f"],
  ])("gives an alias of %s its binary form", (target, text, bytes) => {
    expect(hex(load(`.alias [ .name a .type ${target} ]`).type("a"), text)).toBe(bytes);
  });

  it("reads through a nameless option into the enum that it holds", () => {
    const { type } = load(
      ".variant [ .name v .option [ .name a ] .option [ .type e ] ] .enum [ e .option [ x ] .option [ y ] ]",
    );
    expect(hex(type("v"), ".y")).toBe("1002");
  });

  it("gives a nameless field its type's JSON and Protobuf names", () => {
    const { type } = load(
      '.record [ .name r .field [ .type a ] ] .alias [ .name a .type int .json-name "J" .protobuf-name "P" ]',
    );
    expect(type("r").fields[0]).toMatchObject({ protoName: "P", piqi: { jsonName: "J" } });
  });

  it("skips the codes that Protobuf reserves", () => {
    const fields = Array.from({ length: 19001 }, (_, i) => `.field [ .name f${i} .optional ]`).join(" ");
    const numbers = load(`.record [ .name r ${fields} ]`)
      .type("r")
      .fields.map(({ number }) => number);
    expect(numbers.slice(-3)).toEqual([18999, 20000, 20001]);
  });

  it("makes the functions one service, with a type for each parameter", () => {
    const { module, type } = load(`
      .function [ .name f .input int .output [ .field [ .name n .type int ] ] .error.enum [ .option [ bad ] ] ]
      .function [ .name ping ]`);
    expect(module.types.map(({ kind, typeName }) => `${kind} ${typeName}`)).toEqual([
      "alias m/f-input",
      "record m/f-output",
      "enum m/f-error",
    ]);
    expect(module.services).toHaveLength(1);
    const [f, ping] = module.services[0].methods;
    expect([f.input, f.output, f.error]).toEqual([type("f-input"), type("f-output"), type("f-error")]);
    expect([ping.name, ping.input, ping.output]).toEqual(["ping", undefined, undefined]);
  });

  it("takes docs from the comment above a declaration, or after it", () => {
    const { module, type } = load(
      "% About the module.\r\n\r\n% First.\r\n% Second.\r\n.record [\r\n .name r\r\n" +
        " %.field [ .name old .type int ]\r\n .field [ .name a .type int ]\r\n .field [ .name b .type int ] % Of b.\r\n]",
    );
    expect([module.doc, type("r").doc]).toEqual(["About the module.", "First.\nSecond."]);
    expect(type("r").fields.map(({ doc }) => doc)).toEqual([undefined, "Of b."]);
  });
});

describe("defaults", () => {
  it("reads one of any type, even of the record that it stands in", () => {
    const { type } = load(`
      .record [ .name r
        .field [ .name again .type r .optional .default [ .level .big 1 ] ]
        .field [ .name level .type int .optional .piq-flag-default 3 ]
        .field [ .name big .type uint64 .optional .default 0xffffffffffffffff ]
        .field [ .type v .optional .default.n 2 ]
        .field [ .name j .type v .optional .default (json # {"n": 4}
        ) ]
      ]
      .variant [ .name v .option [ .name n .type int ] ]`);
    const defaults = [
      { level: 3, big: 1n },
      undefined,
      2n ** 64n - 1n,
      { case: "n", value: 2 },
      { case: "n", value: 4 },
    ];
    expect(type("r").fields.map((field) => field.default)).toEqual(defaults);
    expect(codecOf(type("r")).schema.fields.map((field) => field.default)).toEqual(defaults);
  });

  it("knows a flag in its long form", () => {
    const field = ".field [ .name a .type bool .optional .default false .piq-flag-default true ]";
    const { type } = load(`.record [ .name r ${field} .field [ .name b .type bool .optional .default false ] ]`);
    expect(type("r").fields.map(({ mode }) => mode)).toEqual(["flag", "optional"]);
  });
});

describe("errors", () => {
  const record = (...fields) => `.record [ .name r\n${fields.map((field) => `.field [ ${field} ]`).join("\n")} ]`;

  it.each([
    [record(".name a .type strng"), 'm.piqi:2:24: unknown type "strng" (did you mean "string"?)'],
    [record(".type lib/t"), 'm.piqi:2:16: unknown type "lib/t" (there is no import named "lib")'],
    [record(".name a_b .type int"), 'm.piqi:2:16: invalid name "a_b": write "-" for "_"'],
    [record(".type int", ".name int .type bool"), 'm.piqi:3:16: duplicate field "int" (first in m.piqi, line 2)'],
    [record(".optional"), "m.piqi:2:8: the field has neither"],
    [record(".name a"), 'm.piqi:2:8: field "a" has no .type, so it is a flag, and must be .optional'],
    [record(".name a .optional .default true"), "cannot have a .default"],
    [record(".type int .default 1"), "m.piqi:2:29: only an optional field"],
    [record('.type int .optional .default "x"'), 'm.piqi:2:39: the default of "int": expected'],
    [record(".type uint32 .optional .default -1"), 'm.piqi:2:42: the default of "uint32"'],
    [record(".type int .code 1", ".type bool"), 'm.piqi:1:9: "bool" has no .code'],
    [record(".type int .code 1", ".type bool .code 1"), "m.piqi:3:27: duplicate code 1"],
    [record(".type int .code 0"), "code 0 is out of range"],
    [record(".type int .code 19500"), "code 19500 is out of range"],
    [record(".type int .code 536870912"), "code 536870912 is out of range"],
    [record(".type int .protobuf-packed"), "only a repeated field can be packed"],
    [record(".type string .repeated .protobuf-packed"), "only numbers, bools and enums can be packed"],
    [record(".type int .piq-format.word"), "only a string can have a .piq-format"],
    [record('.type int .json-name "a b"'), 'invalid json-name "a b"'],
    [".record [ .name r ]\n.list [ .name r .type int ]", 'm.piqi:2:7: duplicate type "r"'],
    [".record []", "m.piqi:1:9: the record has no .name"],
    [".variant [ .name v ]", 'variant "v" has no options'],
    [".enum [ .name e .option [ .name a .type int ] ]", "an enum's option cannot have a .type"],
    [".alias [ .name a ]", 'alias "a" has no .type'],
    [".alias [ .name a .type string .protobuf-wire-type.varint ]", 'wire type "varint" does not suit'],
    [".alias [ .name a .type string .piqi-type.int ]", ".piqi-type.int does not match"],
    [".function [ .name f ]\n.function [ .name f ]", 'm.piqi:2:19: duplicate function "f"'],
    [".record [ .name f-input ]\n.function [ .name f .input int ]", 'm.piqi:2:28: duplicate type "f-input"'],
    ['.record [ .name r .ts-name "a;b" ]', 'm.piqi:1:28: "a;b" is not a TypeScript identifier'],
    [".record [\n.name r", "m.piqi:"],
    ["[".repeat(200_000), "nested deeper than"],
    [record(".type r"), 'm.piqi:1:9: record "r" is an infinite type: its required field "r" leads back to it'],
    [".alias [ .name a .type l ]\n.list [ .name l .type a ]", 'm.piqi:2:7: list "l" is an infinite type'],
    [".alias [ .name a .type b ]\n.alias [ .name b .type a ]", 'm.piqi:1:8: alias "a" is an infinite type'],
    [".variant [ .name v .option [ .type v ] ]", 'variant "v" is an infinite type'],
  ])("refuses a bad schema with its place and cause: %#", (text, message) => {
    expect(() => load(text)).toThrow(message);
    expect(() => load(text)).toThrow(SourceError);
  });

  it("accepts a loop that has a way out", () => {
    const { module } = load(`${record(".type v")} .variant [ .name v .option [ .type r ] .option [ .type int ] ]`);
    expect(module.types).toHaveLength(2);
  });

  it("takes a long chain of records, and refuses one of aliases", () => {
    const chain = (make) =>
      Array.from({ length: 10_000 }, (_, i) => make(`t${i}`, i === 9999 ? "int" : `t${i + 1}`)).join("\n");
    expect(load(chain((name, next) => `.record [ .name ${name} .field [ .type ${next} ] ]`)).module.types).toHaveLength(
      10_000,
    );
    expect(() => load(chain((name, next) => `.alias [ .name ${name} .type ${next} ]`))).toThrow(
      "more than 100 aliases",
    );
  });

  it("warns of an unknown property unless it is announced, and refuses it when strict", () => {
    const text = `${record(".type int .optinal .mine 1")} .custom-field mine`;
    const message = 'm.piqi:2:20: unknown field "optinal" (did you mean "optional"?)';
    expect(load(text).warnings).toEqual([message]);
    expect(() => load(text, { strict: true })).toThrow(message);
  });

  it("honours the old spellings, with a warning", () => {
    const { module, type, warnings } = load(
      '.proto-package "p" .list [ .name l .type int .wire-packed .proto-name "L" ]',
    );
    expect([module.package, type("l").protoName, type("l").fields[0].packed]).toEqual(["p", "L", true]);
    expect(warnings).toHaveLength(3);
  });

  it("has no int without the built-in types, unless the module defines it", () => {
    expect(() => load(record(".type int"), { builtinTypes: false })).toThrow('unknown type "int"');
    const { type } = load(`${record(".type int")} .alias [ .name int .piqi-type.int ]`, { builtinTypes: false });
    expect(hex(type("r"), "[ -1 ]")).toBe("0801");
  });
});
