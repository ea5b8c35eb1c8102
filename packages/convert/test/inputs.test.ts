import { describe, expect, test } from "vitest";
import { genStream } from "../../../runtime/src/index.js";
import * as s from "../../../runtime/src/schema.js";
import { protocEncode } from "../../../test/support/protoc.js";
import { PiqiLoader } from "../../piqi/src/index.js";
import { compileProto } from "../../proto/src/index.js";
import { startConversion } from "../src/index.js";
import { FIXTURES, convert, hex, text } from "./support.js";

const proto = compileProto(["crate.proto"], { includes: [FIXTURES] });
const CRATE = { proto, type: "yard.Crate" };
const LOAN = { type: "loan/loan" };
const failure = (promise) =>
  promise.then(
    () => "no error",
    ({ message }) => message,
  );

test.each([
  ["a.jsonl", '{"id":1}\n'],
  ["a.NDJSON", '{"id":1}\n'],
  ["a.Jsonl.GZ", '{"id":1}\n'],
  ["a.pbtxt", "id: 1"],
  ["a.prototxt", "id: 1"],
  ["a.TEXTPB.gz", "id: 1"],
  ["a.pb.gz", hex("0801")],
  ["a.pb-delimited", hex("02 0801")],
])("the name %s tells the format", async (file, input) => {
  expect(await convert(input, undefined, "pb", { ...CRATE, file })).toEqual(hex("0801"));
});

describe("a JSON array", () => {
  test.each(["json", "protojson"])("is a stream of its elements in %s, however it is cut", async (from) => {
    const input = ' [ {"id":1} ,\r\n{"inner":[{"id":2}]},{}]\n[]{"id":3}[{"id":4}]';
    for (const step of [1, 2, 5, Infinity]) {
      const output = await convert(input, from, "pb-delimited", { ...CRATE, step });
      expect(output).toEqual(hex("020801 0412020802 00 020803 020804"));
    }
  });

  test("may mix types that name themselves", async () => {
    const input = '[{"piqi_type":"loan/loan","days":1},{"piqi_type":"string","value":"],"}]';
    expect(await text(input, "json", "piq")).toBe(':loan/loan [ .days 1 ] :string "],"');
  });

  test("may hold bare numbers", async () => {
    const options = { proto, type: "google.protobuf.Int32Value", step: 1 };
    expect(await convert("[1,22 ,3]", "protojson", "pb-delimited", options)).toEqual(hex("020801 020816 020803"));
  });

  test("is not held: output comes before its end, and the size limit is for one element", async () => {
    const loader = new PiqiLoader({ includes: [FIXTURES] });
    const conversion = await startConversion({ file: "a.json", to: "pb-delimited", loader, maxSize: 20, ...LOAN });
    expect(conversion.push(Buffer.from(`[${'{"days":1},'.repeat(100)}`))).toEqual(hex("020801".repeat(100)));
  });

  test("stays one value of a type whose JSON is an array", async () => {
    expect(await text("[1,2] []", "json", "piq", { type: "tally/counts" })).toBe(
      ":tally/counts [ 1 2 ] :tally/counts []",
    );
    for (const type of ["google.protobuf.ListValue", "google.protobuf.Value"]) {
      expect(await text("[{},2]", "protojson", "protojson", { proto, type })).toBe("[ {}, 2 ]");
      expect(await text("[{},2]", undefined, "protojson", { proto, type, file: "a.json" })).toBe("[ {}, 2 ]");
    }
  });

  test.each([
    ['[{"days":1},\n]', "1:12: JSON does not allow a trailing comma; remove it"],
    ['[{"days":1,}]', "1:11: JSON does not allow a trailing comma; remove it"],
    ['[{"days":1} // it\'s "one\n]', "1:13: JSON does not allow comments; remove this one"],
    ['[\n /* none */ {"days":1}]', "2:2: JSON does not allow comments; remove this one"],
    ['[{"days":1}\n {"days":2}]', '2:2: expected "," or "]" after an element of the array'],
    ['[,{"days":1}]', '1:2: expected a JSON value, found ","'],
    ['[{"days":1},\n', '2:1: the text ends inside an array, before its "]"'],
    ['[[{"days":1}]]', "1:2: expected an object, found an array"],
    ['[{"days":1},\n  {"days":true}]', "2:11: days: expected"],
  ])("%j is refused with its place and its cause", async (input, message) => {
    for (const step of [1, Infinity]) {
      expect(await failure(convert(input, "json", "piq", { ...LOAN, step }))).toContain(`in:${message}`);
    }
  });

  test("a comment is named even where no type is given", async () => {
    expect(await failure(convert('// loans\n{"piqi_type":"loan/loan"}', "json", "piq"))).toMatch(/^in:1:1: .*comments/);
  });
});

describe("pb-delimited", () => {
  test("is what genStream writes, both ways", async () => {
    const Book = s.record("Book", { title: s.required(1, "string") });
    const titles = ["a", "b".repeat(200), ""];
    const chunks = [];
    for await (const chunk of genStream(
      Book,
      titles.map((title) => ({ title })),
    ))
      chunks.push(chunk);
    const piq = titles.map((title) => `:library/book [ .title "${title}" ]`).join(" ");
    expect(await convert(piq, "piq", "pb-delimited")).toEqual(Buffer.concat(chunks));
    for (const step of [1, 7, Infinity]) {
      expect(await text(Buffer.concat(chunks), "pb-delimited", "piq", { type: "library/book", step })).toBe(piq);
    }
  });

  test.each([
    ["020801 0308", {}, "in: the stream ends after 1 of a value's 3 bytes (at byte 3)"],
    ["020801 00", {}, "in: days: a required field is missing (at byte 4)"],
    ["020801 ffffff7f", { maxSize: 9 }, "in: a value is larger than 9 bytes (see --max-size) (at byte 3)"],
  ])("%s is refused with its place in the stream", async (digits, options, message) => {
    expect(await failure(convert(hex(digits), "pb-delimited", "piq", { ...LOAN, ...options }))).toBe(message);
  });
});

describe("an input that cannot be read", () => {
  const message = hex("08 9601 1203 08ac02");
  const large = Buffer.concat(Array(40_000).fill(message));
  const frame = (body) => Buffer.concat([hex(`00${body.length.toString(16).padStart(8, "0")}`), body]);

  test.each([
    ["Base64", "pb", `${message.toString("base64")}\n`, "Base64: decode it first, with base64 -d"],
    ["long Base64", "pb", large.toString("base64").replace(/.{76}/g, "$&\r\n"), "Base64"],
    ["URL-safe Base64", "pb", "CP___w8", "URL-safe Base64"],
    ["hex", "pb", message.toString("hex"), "hex: decode it first, with xxd -r -p"],
    ["spaced hex", "pib", "0F 96 01\n", "hex"],
    ["a gRPC frame", "pb", frame(message), "a gRPC frame: drop its first 5 bytes"],
    ["an empty gRPC frame", "pb", frame(hex("")), "a gRPC frame"],
    ["a long gRPC frame", "pb", frame(large), "a gRPC frame"],
    ["two gRPC frames", "pb", Buffer.concat([frame(message), frame(message)]), "gRPC frames"],
    ["a delimited stream", "pb", hex("020801 020802"), "a length-delimited stream: read it with -f pb-delimited"],
    ["a long delimited stream", "pb", hex("020801".repeat(100_000)), "a length-delimited stream"],
    ["one message", "pb-delimited", hex("0801"), "one message with no length before it: read it with -f pb"],
    ["JSON", "pb", '{"id": 1}\n', "JSON text: read it with -f json"],
    ["JSON in UTF-16", "pb", Buffer.from('\ufeff{"id": 1}', "utf16le"), "JSON text"],
    ["JSON", "pb-delimited", '{"id": 1}\n', "JSON text"],
    ["XML", "pb", "<value><id>1</id></value>", "XML text: read it with -f xml"],
    ["Piq", "pib", ":loan/loan [ .days 1 ]", "Piq text: read it with -f piq"],
    ["the text format", "pb", "id: 1\ninner { id: 2 }\n", "Protobuf's text format: read it with -f textproto"],
    ["prose", "pb", "Gateway timed out, try again.", "text, not binary"],
    ["Zstandard", "pb", hex("28b52ffd 0458 1100 0008 01 ff"), "Zstandard: unpack it first"],
    ["binary", "json", message, "Protobuf binary: read it with -f pb"],
  ])("is named: %s given as %s", async (_name, from, input, looks) => {
    expect(await failure(convert(input, from, "piq", CRATE))).toContain(`; this looks like ${looks}`);
  });

  test.each([
    ["a cut message", "pb", hex("0a05 6162")],
    ["a cut string that is all text", "pb", "\n0 a title that goes on"],
    ["zeros", "pb", Buffer.alloc(20)],
    ["a message without its required field", "pb", hex("1002")],
    ["text in a legacy code page", "json", Buffer.from('{"title":"Émile"}', "latin1")],
  ])("gets no guess: %s", async (_name, from, input) => {
    expect(await failure(convert(input, from, "piq", { type: "library/book" }))).toMatch(/^in:(?!.*looks like)/);
  });

  test("a valid message is read, whatever else it looks like", async () => {
    expect(await convert("0101", "pb", "pb", { proto, type: "yard.Crate.Lid" })).toEqual(Buffer.from("0101"));
  });
});

describe("an input with no value", () => {
  test.each([
    ["json", ""],
    ["json", " \n[]"],
    ["xml", "<!-- none -->"],
    ["piq", "% none\n(:loan/loan)"],
    ["pib", ""],
    ["pb-delimited", ""],
  ])("in %s, %j, is an error for pb and otherwise a warning", async (from, input) => {
    expect(await failure(convert(input, from, "pb", LOAN))).toBe("in: the input holds no value, and pb must hold one");
    for (const to of ["json", "pb-delimited", undefined]) {
      const warnings = [];
      expect(await text(input, from, to, { ...LOAN, warnings })).toBe("");
      expect(warnings).toEqual(["in: the input holds no value"]);
    }
  });

  test.each(["pb", "textproto"])("is none in %s, where it is a message with no fields", async (from) => {
    const warnings = [];
    expect(await convert("", from, "pb-delimited", { ...CRATE, warnings })).toEqual(hex("00"));
    expect([await convert("", from, "pb", { ...CRATE, warnings }), warnings]).toEqual([hex(""), []]);
  });
});

describe("strict reading of binary", () => {
  const strictly = (input, from, options) => failure(convert(input, from, undefined, { ...options, strict: true }));
  const url = Buffer.from("x/yard.Crate").toString("hex");

  test.each([
    ["0801 7801", "unknown field 15 of yard.Crate (at byte 2)"],
    ["1200 1202 7801", "inner[1]: unknown field 15 of yard.Crate (at byte 4)"],
    ["1a07 0a0161 1202 7801", "named: unknown field 15 of yard.Crate (at byte 7)"],
    ["1a02 1801", "named: unknown field 3 of a map's entry (at byte 2)"],
    ["2b 1001 2c", "lid: unknown field 2 of yard.Crate.Lid (at byte 1)"],
    ["2202 0107", "woods: unknown value 7 of yard.Wood (at byte 3)"],
    ["0d 01000000", "field 1 of yard.Crate has the wrong wire type, 5 (at byte 0)"],
    ["a20102 7801", "[yard.spare]: unknown field 15 of yard.Crate (at byte 3)"],
    ["4a06 0b 1005 1a00 0c", "bundle: unknown field 5 of yard.Bundle (at byte 2)"],
    [`3212 0a0c${url} 1202 7801`, "load: unknown field 15 of yard.Crate (at byte 18)"],
  ])("refuses %s, which is otherwise kept", async (digits, message) => {
    expect(await strictly(hex(digits), "pb", CRATE)).toBe(`in: ${message}`);
    expect(await text(hex(digits), "pb", undefined, CRATE)).toBe("");
  });

  test("accepts all that the schema has", async () => {
    const all = `id: 1 inner {} named { key: "a" value { id: 2 } } woods: OAK Lid { size: 1 } [yard.spare] { id: 3 }
      load { [type.googleapis.com/yard.Crate] { id: 4 } } notes { values { null_value: NULL_VALUE } }
      bundle { [yard.bundled] { id: 5 } }`;
    expect(await strictly(protocEncode("crate.proto", "yard.Crate", all, FIXTURES), "pb", CRATE)).toBe("no error");
    const stream = ':library/book [ "A" .signed .note (:int 1) ] :int 1 :library/binding.cloth :tally/mark.tick';
    expect(await strictly(await convert(stream, "piq", "pib", { embedPiqi: true }), "pib", {})).toBe("no error");
  });

  test.each([
    ["pb-delimited", "loan/loan", "020801 04 0801 1001", "unknown field 2 of loan/loan (at byte 6)"],
    ["pib", "loan/loan", "0a020801 0a04 0801 1001", "unknown field 2 of loan/loan (at byte 8)"],
    ["pb", "tally/counts", "0802 1001", "unknown field 2 of tally/counts (at byte 2)"],
    ["pb", "tally/mark", "0801 1801", "unknown field 3 of tally/mark (at byte 2)"],
    ["pb", "int", "0802 1001", "unknown field 2 of int (at byte 2)"],
  ])("holds in %s for %s", async (from, type, digits, message) => {
    expect(await strictly(hex(digits), from, { type })).toBe(`in: ${message}`);
  });
});

describe("an extended piqi-any with a type and no bytes", () => {
  const inXml = (type, part) => `<value><piqi-type>piqi-any</piqi-type><type>${type}</type>${part}</value>`;
  const ANY = { type: "piqi-any" };

  test.each([
    ["xml", inXml("loan/loan", "<xml><days>7</days></xml>")],
    ["xml", inXml("loan/loan", "<piq>[ .days 7 ]</piq>")],
    ["json", '{"piqi_type":"piqi-any","type":"loan/loan","piq":"[ .days 7 ]"}'],
  ])("keeps its value: %s %s", async (from, input) => {
    expect(await text(input, from, "json", ANY)).toBe('{ "piqi_type": "piqi-any", "value": { "days": 7 } }');
    expect(await text(input, from, "piq", ANY)).toBe(":piqi-any (:loan/loan [ .days 7 ] )");
  });

  test.each(["<xml>seven</xml>", '<piq>"seven"</piq>'])("is refused if %s is not of the type", async (part) => {
    expect(await failure(convert(inXml("int", part), "xml", "json", ANY))).toMatch(/^in:1:1: .*holds no valid int/);
  });
});
