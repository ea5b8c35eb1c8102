import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { protocEncode } from "../../../test/support/protoc.js";
import { PiqiLoader } from "../../piqi/src/index.js";
import { compileProto } from "../../proto/src/index.js";
import { conversionSchemaOf, writeValue } from "../src/index.js";
import { FIXTURES, convert, hex, text } from "./support.js";

const BOOKS = readFileSync(join(FIXTURES, "books.piq"));
const BOOK = { type: "library/book" };

/** A pib type hint: field 2^29 - 1, holding "piqi-type", the name and the code. */
function hint(name, code) {
  const body = Buffer.from(
    `\n\tpiqi-type\x12${String.fromCharCode(name.length)}${name}\x18${String.fromCharCode(code)}`,
  );
  return Buffer.concat([hex("faffffff0f"), Buffer.of(body.length), body]);
}

const AS_PIQ =
  ':library/book [ .title "Émile" .pages 3 .signed .place [ .row 2 ] ] :library/book [ .title "B" .binding.paper-back ]';
const AS_JSON =
  '{ "piqi_type": "library/book", "title": "Émile", "pages": 3, "binding": "cloth", "signed": true, ' +
  '"place": { "row": 2, "level": 1 } } ' +
  '{ "piqi_type": "library/book", "title": "B", "binding": "paper_back", "signed": false }';
const AS_PIB = Buffer.concat([
  hint("library/book", 2),
  hex("12 10 0a06c3896d696c65 1006 2001 2a020802  12 05 0a0142 1801"),
]);

describe("values", () => {
  test("Piq is written with every field named, JSON with types and defaults, pib with hints", async () => {
    expect(await text(BOOKS, "piq", "piq")).toBe(AS_PIQ);
    expect(await text(BOOKS, "piq", "json")).toBe(AS_JSON);
    expect(await convert(BOOKS, "piq", "pib")).toEqual(AS_PIB);
  });

  test.each(["piq", "json", "xml", "pib"])("%s reads back in pieces of any size", async (format) => {
    const stream = await convert(BOOKS, "piq", format);
    for (const step of [1, 2, 7, Infinity]) expect(await text(stream, format, "json", { ...BOOK, step })).toBe(AS_JSON);
  });

  test("pb holds one value, and tells a flag that is false from one that is unset", async () => {
    expect(await convert('[ "B" .signed false ]', "piq", "pb", BOOK)).toEqual(hex("0a0142 2000"));
    expect(await convert('[ "B" ]', "piq", "pb", BOOK)).toEqual(hex("0a0142"));
    expect(await text(hex("0a0142 2001"), "pb", "piq", BOOK)).toBe(':library/book [ .title "B" .signed ]');
    await expect(convert(BOOKS, "piq", "pb")).rejects.toThrow("in:3:1: pb holds one value, and this is a second one");
  });

  test("scalars and enums are the pib entry itself, and a directive is the hint for code 1", async () => {
    const pib = Buffer.concat([
      ...[hint("int", 1), hex("08 03"), hint("string", 2), hex("12 01 61")],
      ...[hint("library/binding", 3), hex("18 02"), hex("08 04")],
    ]);
    expect(await convert('(:int) -2 :string "a" (:library/binding.cloth) 2', "piq", "pib")).toEqual(pib);
    expect(await text(pib, "pib", "piq")).toBe(
      '(:int) -2 (:string) :string "a" (:library/binding) :library/binding.cloth (:int) 2',
    );
    expect(await text(await convert(pib, "pib", "pib"), "pib", "json")).toBe(await text(pib, "pib", "json"));
  });

  test("an untyped value never joins the name before it in silence", async () => {
    expect(await text("(:int) (:library/binding.cloth) 1 2", "piq", "piq")).toBe(
      "(:int) :library/binding.cloth (:int) 1 2",
    );
    const warnings = [];
    await convert("(:piqi-any) (.a) 1", "piq", "piq", { warnings });
    expect(warnings).toEqual([expect.stringMatching(/^in:1:18: .*part of the name before it/)]);
  });

  test("all 64 bits of an int pass through text and binary", async () => {
    const big = '\n:library/book [ "B" -9223372036854775808 ]';
    const xml = await convert(await convert(big, "piq", "json"), "json", "xml");
    expect(await text(xml, "xml", "piq", BOOK)).toContain(".pages -9223372036854775808 ");
    expect(await text(await convert(big, "piq", "pib"), "pib", "piq")).toContain(".pages -9223372036854775808 ");
    expect((await convert(xml, "xml", "pb", BOOK)).toString("hex")).toContain("ffffffffffffffffff01");
  });

  test("defaults are added at every level on request, inside a typed piqi-any too", async () => {
    const input = '[ "B" .place [ 2 ] .note (:stock/shelf/place [ 3 ]) ]';
    expect(await text(input, "piq", "piq", { ...BOOK, addDefaults: true })).toBe(
      '[ .title "B" .binding.cloth .place [ .row 2 .level 1 ] .note (:stock/shelf/place [ .row 3 .level 1 ] ) ]',
    );
  });

  test("a default is added with the defaults inside it", async () => {
    const module =
      ":piqi [ m .record [ p .field [ y int .optional .default 5 ] ] .record [ r .field [ p p .optional .default [] ] ] ]";
    expect(await text(`${module} :m/r []`, "piq", "piq", { addDefaults: true })).toMatch(/:m\/r \[ .p \[ .y 5 ] ]$/);
  });

  test("a NaN has the bits that piqi gives it, and bytes that only look like one stay", async () => {
    const module = ":piqi [ m .record [ r .field [ f float .repeated .protobuf-packed ] .field [ n uint64-fixed ] ] ]";
    expect(await convert(":float 0.nan", "piq", "pb")).toEqual(hex("09 010000000000f07f"));
    expect(await convert(`${module} :m/r [ .f 0 .f 0.nan .n 0x7ff8000000000000 ]`, "piq", "pb")).toEqual(
      hex("0a10 0000000000000000 010000000000f07f  11 000000000000f87f"),
    );
  });

  test("a typed piqi-any keeps its parentheses inside another, and has its Piq in XML's extended form", async () => {
    expect(await text(":piqi-any (:piqi-any (:int 1))", "piq", "piq")).toBe(":piqi-any (:piqi-any (:int 1) )");
    expect(await text(":piqi-any (:int 1)", "piq", "xml", { genExtendedPiqiAny: true })).toContain(
      "<xml>1</xml> <piq>1</piq>",
    );
  });

  test("missing JSON fields can be written as null", async () => {
    expect(await text('[ "B" ]', "piq", "json", { ...BOOK, jsonOmitMissingFields: false })).toContain('"pages": null');
  });

  test("frameless Piq is one value with no type or brackets", async () => {
    const options = { ...BOOK, piqFramelessInput: true, piqFramelessOutput: true, piqRelaxedParsing: true };
    expect(await text(".title B .signed", "piq", "piq", options)).toBe('.title "B" .signed');
    await expect(convert(BOOKS, "piq", "piq", { piqFramelessOutput: true })).rejects.toThrow(
      "frameless piq holds one value",
    );
  });

  test("writeValue gives one value as a conversion would", async () => {
    const schema = conversionSchemaOf(new PiqiLoader({ includes: [FIXTURES] }).findType("loan/loan"));
    expect(Buffer.from(await writeValue("pib", schema, { days: 7 }))).toEqual(
      Buffer.concat([hint("loan/loan", 2), hex("12020807")]),
    );
  });
});

describe("piqi-any", () => {
  test.each(["json", "xml"])("untyped data that %s cannot hold gives a warning with its place", async (format) => {
    const warnings = [];
    await convert('\n\n[ "B" .note [ 1 2 ] ]', "piq", format, { ...BOOK, warnings });
    expect(warnings).toEqual([expect.stringMatching(/^in:3:1: \w+ cannot hold this untyped piqi-any value/)]);
  });

  test.each(["json", "xml"])("the extended form carries typed and untyped Piq through %s", async (format) => {
    const input = '[ "A" .note (:loan/loan [ 7 ]) ] [ "B" .note [ 1 2 ] ]';
    const extended = await convert(input, "piq", format, { ...BOOK, genExtendedPiqiAny: true });
    const back = await text(extended, format, "piq", BOOK);
    expect(back).toContain(".note (:loan/loan [ .days 7 ] )");
    expect(back).toContain(".note [ 1 2 ]");
  });

  test("a json form needs no directive", async () => {
    expect(await text("(:int) 1 (json # [2]\n)", "piq", "json")).toBe(
      '{ "piqi_type": "int", "value": 1 } { "piqi_type": "piqi-any", "value": [ 2 ] }',
    );
  });
});

describe("modules", () => {
  test.each(["piq", "json", "pib"])("%s with embedded modules reads back with no schema on disk", async (format) => {
    const input = `${BOOKS} :library/book [ "C" .note (:loan/loan [ 7 ]) ]`;
    const bundle = await convert(input, "piq", format, { embedPiqi: true, genExtendedPiqiAny: true });
    expect(await text(bundle, format, "xml", { includes: [] })).toBe(await text(input, "piq", "xml"));
    const names = (await text(bundle, format, "json", { includes: [] })).matchAll(/"piqi", "module": "([^"]+)"/g);
    expect(Array.from(names, ([, name]) => name)).toEqual(["stock/shelf", "library", "loan"]);
  });

  test("an embedded module may come before the one that it imports", async () => {
    const input = `:piqi [ .module a .import [ .module b ] .list [ .name ns .type b/n ] ]
      :piqi [ .module b .alias [ .name n .type int ] ] :a/ns [ 1 ]`;
    expect(await convert(input, "piq", "pb")).toEqual(hex("0802"));
  });

  test.each(["pb", "xml", "json", "pib"])("a .piqi module converts to %s and back", async (format) => {
    const module = await convert(readFileSync(join(FIXTURES, "loan.piqi")), "piqi", format, { file: "loan.piqi" });
    expect(await text(module, format, "piq", { type: "piqi" })).toBe(
      ":piqi [ .module loan .record [ .name loan .field [ .name days .type uint ] ] ]",
    );
  });

  test("a broken module at the end of a stream is found when it is only checked", async () => {
    await expect(convert(":piqi [ .module a\n.list [ .name l .type nope ] ]", "piq", undefined)).rejects.toThrow(
      /^in:2:.*nope/,
    );
  });

  test("a type name cannot lead out of the search path", async () => {
    const includes = [join(FIXTURES, "stock")];
    await expect(convert('{"piqi_type": "../loan/loan", "days": 1}', "json", "piq", { includes })).rejects.toThrow(
      /^in:1:1: /,
    );
    await expect(convert(hint("../loan/loan", 2), "pib", "piq", { includes })).rejects.toThrow(/^in: .*\(at byte 0\)/);
  });
});

describe("straight from a .proto", () => {
  const PARCEL = {
    proto: compileProto([join(FIXTURES, "parcel.proto")], { includes: [FIXTURES] }),
    type: "post.Parcel",
  };
  const SOURCE = 'parcel_id: 5 stamps { key: "a" value: 1 } locker: 2 sent { seconds: 60 }';
  const encode = (source) => Buffer.from(protocEncode("parcel.proto", "post.Parcel", source, FIXTURES));
  const bytes = encode(SOURCE);

  test("ProtoJSON and the text format are offered", async () => {
    expect(JSON.parse(await text(bytes, "pb", "protojson", PARCEL))).toEqual({
      parcelId: "5",
      stamps: { a: 1 },
      locker: 2,
      sent: "1970-01-01T00:01:00Z",
    });
    expect(await text(bytes, "pb", "textproto", PARCEL)).toBe(SOURCE);
  });

  test.each(["piq", "json", "xml", "pib", "protojson", "textproto"])("%s gives protoc's bytes back", async (format) => {
    expect(await convert(await convert(bytes, "pb", format, PARCEL), format, "pb", PARCEL)).toEqual(bytes);
  });

  test.each(["json", "protojson"])("a .json file may hold %s", async (format) => {
    const json = await convert(bytes, "pb", format, PARCEL);
    expect(await convert(json, undefined, "pb", { ...PARCEL, file: "parcel.JSON" })).toEqual(bytes);
  });

  test.each(["protojson", "textproto"])("%s writes extensions, and warns of unknown fields", async (format) => {
    const warnings = [];
    expect(await text(encode("[post.fragile]: true"), "pb", format, { ...PARCEL, warnings })).toContain(
      "[post.fragile]",
    );
    expect(warnings).toEqual([]);
    await convert(hex("7801"), "pb", format, { ...PARCEL, warnings });
    expect(warnings).toEqual([expect.stringContaining("cannot hold the unknown fields of post.Parcel")]);
  });

  test("a name without its package gets a suggestion", async () => {
    await expect(convert("", "pb", "piq", { ...PARCEL, type: "Parcel" })).rejects.toThrow(
      '(did you mean "post.Parcel"?)',
    );
  });
});

describe("bad input", () => {
  test.each([
    ["12 ffffffff07", "a value is larger than 67108864 bytes (see --max-size) (at byte 0)"],
    ["12 05 0a", "the stream ends inside an entry (at byte 0)"],
    ["10 01", "no type hint defines the code 2 (at byte 0)"],
    ["08 01", "the type of this value is unknown; give --type (at byte 0)"],
    ["0b", "this is not a pib entry (at byte 0)"],
    ["08 ffffffffffffffffffff01", "a varint is longer than 10 bytes (at byte 0)"],
  ])("pib %s is refused", async (digits, message) => {
    await expect(convert(hex(digits), "pib", "piq")).rejects.toThrow(`in: ${message}`);
  });

  test("a fault inside a pib entry is counted from the start of the stream", async () => {
    const input = hex("0a 03 0a0142  0a 03 0a01ff");
    await expect(convert(input, "pib", "piq", { ...BOOK, step: 3 })).rejects.toThrow(
      /^in: title: .*UTF-8.*\(at byte (9|10)\)$/,
    );
    await expect(convert(hex("0801"), "pib", "piq", BOOK)).rejects.toThrow(
      "this entry is not of the type library/book",
    );
  });

  test.each(["piq", "json", "xml", "pib", "pb"])(
    "the size limit is on one %s value, and can be raised",
    async (format) => {
      const book = (length) => `[ "${"x".repeat(length)}" ]`;
      const large = await convert(book(3000), "piq", format, BOOK);
      await expect(convert(large, format, "pb", { ...BOOK, maxSize: 1000 })).rejects.toThrow("larger than 1000 bytes");
      expect((await convert(large, format, "pb", { ...BOOK, maxSize: 4000 })).length).toBeGreaterThan(3000);
      if (format === "pb") return;
      const many = await convert(book(500).repeat(20), "piq", format, BOOK);
      expect((await text(many, format, "json", { ...BOOK, maxSize: 1000 })).match(/title/g)).toHaveLength(20);
    },
  );

  test("the depth limit names its flag", async () => {
    await expect(convert(BOOKS, "piq", "json", { maxDepth: 1 })).rejects.toThrow(
      "nested deeper than 1 levels (see --max-depth)",
    );
  });

  test("strict reading refuses what is otherwise a warning", async () => {
    const [input, warnings] = ['{"title": "B",\n "pagse": 1}', []];
    await convert(input, "json", undefined, { ...BOOK, warnings });
    expect(warnings).toEqual([expect.stringMatching(/^in:2:2: unknown field "pagse"/)]);
    await expect(convert(input, "json", undefined, { ...BOOK, strict: true })).rejects.toThrow(
      /^in:2:2: unknown field/,
    );
  });

  test.each([
    ["\n [ 1 ]", "piq", "json", {}, "in:2:2: the type of this value is unknown"],
    ["\n {}", "json", "piq", {}, "in:2:2: the type of this value is unknown"],
    ["\n:library/boook []", "piq", "json", {}, 'in:2:1: unknown type "library/boook" (did you mean "library/book"?)'],
    ["", "xml", "piq", {}, "xml input names no type; give one with --type"],
    ["", "piqi", "piq", BOOK, "--type does not apply to a .piqi module"],
    ["", "piqi", "pb", { embedPiqi: true }, "--embed-piqi cannot add other modules"],
    ["", "piq", "jsno", {}, 'unknown output format "jsno" (did you mean "json"?)'],
    ["", "piq", "textproto", {}, "textproto needs a Protobuf schema"],
    ["", undefined, "piq", {}, "in: cannot tell the format from the name"],
  ])("%j from %s to %s is refused with the cause", async (input, from, to, options, message) => {
    await expect(convert(input, from, to, options)).rejects.toThrow(message);
  });
});

test("a directive or a hint follows its type into a later module of the same name", async () => {
  const module = (type) => `:piqi [ .module m .alias [ .name t .type ${type} ] ]\n`;
  const piq = `${module("int")}(:m/t) 1 ${module("string")} "a"`;
  expect(await text(piq, "piq", "json")).toContain('{ "piqi_type": "m/t", "value": "a" }');
  const [first, second] = await Promise.all(["int", "string"].map((type) => convert(module(type), "piq", "pib")));
  const pib = Buffer.concat([first, hint("m/t", 3), hex("18 02"), second, hex("1a 01 61")]);
  expect(await text(pib, "pib", "json")).toContain('{ "piqi_type": "m/t", "value": "a" }');
});
