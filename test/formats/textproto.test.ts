import fc from "fast-check";
import { GenError, ParseError, createRegistry, equals, textproto } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import * as file from "../gen/speed/text_piqi.js";
import { arbitrary } from "../support/arbitrary.js";
import { protocDecode, protocEncode } from "../support/protoc.js";

const { Doc } = file;
const registry = createRegistry(file);
const read = (text, options) => Doc.parse(text, textproto, { registry, ...options });
const write = (doc, options) => Doc.gen(doc, textproto, { registry, ...options });
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const encode = (text) => protocEncode("text.proto", "text.Doc", text);
const decode = (bytes) => protocDecode("text.proto", "text.Doc", bytes);

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

/** In the layout of `protoc --decode`. */
const everything = String.raw`title: "say \"hi\"\n\'\\\001"
count: -2147483648
serial: 18446744073709551615
delta: -9223372036854775808
ratio: 0.1
weight: -0
draft: false
blob: "\000a\377"
tone: GRIM
parent_doc {
  weight: -inf
  parent_doc {
  }
}
marks: 1
marks: 2
authors {
  name: "Ada"
}
votes {
  key: "a"
  value: 0
}
votes {
  key: "b"
  value: 2
}
editors {
  key: -10
  value {
    name: "Eve"
  }
}
url: ""
Cover {
  width: 3
}
bag {
  [text.Coin] {
    worth: 5
  }
}
[text.priority]: 0
[text.labels]: "x"
[text.labels]: "y"
[text.appendix] {
  [text.priority]: 2
}
last: 1
`;

describe("against protoc", () => {
  test("pretty text is what --decode prints", () => {
    const bytes = encode(everything);
    expect(decode(bytes)).toBe(everything);
    expect(write(Doc.parse(bytes), { pretty: true })).toBe(everything);
  });

  test("text on one line reads as the same message", () => {
    const line = write(read(everything));
    expect(line).not.toContain("\n");
    expect(hex(encode(line))).toBe(hex(encode(everything)));
  });

  test("every spelling reads as --encode reads it", () => {
    const text = String.raw`# a comment
      title: 'a' "b" # between
        "\x41\101\u00e9\U0001F600\303" "\251é\a\b\f\v\?";
      count: - 0x7fFFffff, serial: 01777777777777777777777 delta: -0
      ratio: 1e39f weight: .5E-1 draft: t blob: "é\xff\7" tone: -1
      parent_doc: < ratio: -Infinity weight: NaN draft: 0x1 tone: LOUD parent_doc { ratio: 1. weight: 3F } >
      marks: [] marks: [1, -2] marks: 010 authors [{ name: "a" }, < name: "b" >]
      votes: [{ value: 1 }, { key: "k" }] legacy: [1, "x", -inf] legacy { a: b c { } }
      Cover: { } [ text . labels ]: ["x", "y"] bag { [text.Coin.item] { } }
      payload { [type.googleapis.com/text.Author] { name: "n" } }`;
    expect(decode(Doc.gen(read(text)))).toBe(decode(encode(text)));
  });

  test("unknown fields print as --decode prints them", () => {
    const bytes = Buffer.from(
      "1001 a00607 f801ffffffffffffffffff01 850201000000 89020100000000000000 9202020801 920200 92020161 9b0208019c02".replaceAll(
        " ",
        "",
      ),
      "hex",
    );
    const doc = Doc.parse(bytes);
    expect(write(doc, { pretty: true, printUnknown: true })).toBe(decode(bytes));
    expect(write(doc)).toBe("count: 1 [text.priority]: 7");
  });

  test("random values pass through protoc in both directions", () => {
    const docs = fc.sample(arbitrary(Doc.schema), { seed: 1, numRuns: 80 });
    const all = Doc.make({ batch: docs });
    expect(equals(Doc, Doc.parse(encode(write(all))), all)).toBe(true);
    expect(equals(Doc, read(decode(Doc.gen(all))), all)).toBe(true);
  });
});

describe("writing", () => {
  test("keeps text readable and escapes what would disturb a terminal", () => {
    expect(write(Doc.make({ title: "é😀\x1b\x7f\x9b\u2028" }))).toBe(String.raw`title: "é😀\033\177\u009b\u2028"`);
  });

  test("sorts a map's keys by value", () => {
    const editors = { 10: { name: "" }, 9: { name: "" }, "-1": { name: "" } };
    expect(write(Doc.make({ editors })).match(/-?\d+/g)).toEqual(["-1", "9", "10"]);
  });

  test("expands an Any only if its type and bytes can be read", () => {
    const text = 'payload { [example.org/a%20b/text.Author] { name: "n" } }';
    const doc = read(text);
    expect(write(doc)).toBe(text);
    const plain = String.raw`payload { type_url: "example.org/a%20b/text.Author" value: "\n\001n" }`;
    expect(write(doc, { registry: undefined })).toBe(plain);
    const broken = plain.replace("001", "002");
    expect(write(read(broken))).toBe(broken);
    const badUrl = plain.replace("%20", "] ");
    expect(write(read(badUrl))).toBe(badUrl);
  });

  test.each([
    [{ count: 2 ** 31 }, "count"],
    [{ serial: 1 }, "serial"],
    [{ ratio: 1e39 }, "ratio"],
    [{ title: "\ud800" }, "title"],
    [{ tone: "SOFT" }, "tone"],
    [{ tone: 7 }, "tone"],
    [{ marks: [1, 1.5] }, "marks[1]"],
    [{ marks: "1" }, "marks"],
    [{ authors: [{}] }, "authors[0].name"],
    [{ votes: {} }, "votes"],
    [{ votes: new Map([["k", "1"]]) }, 'votes["k"]'],
    [{ parentDoc: null }, "parentDoc"],
    [{ source: { case: "fax" } }, "source"],
    [{ source: { case: "url" } }, "source.url"],
  ])("refuses %o", (fields, path) => {
    expect(failure(() => write({ ...Doc.make(), ...fields }))).toMatchObject({ name: "GenError", path });
  });

  test("refuses a cycle", () => {
    const doc = Doc.make();
    doc.parentDoc = doc;
    expect(() => write(doc)).toThrow(/deeper than 100/);
    expect(() => write(doc, { maxDepth: Infinity })).toThrow(GenError);
  });
});

describe("reading", () => {
  test.each([
    ["titel: 1", '1:1: unknown field "titel" (did you mean "title"?)'],
    ['authors { name: "" }\r\nauthors {\r\n  age: 1.5 }', '3:8: authors[1].age: expected an integer, found "1.5"'],
    ["serial: -1", '1:9: serial: expected an unsigned integer, found "-1"'],
    ["count: 2147483648", '1:8: count: expected an integer from -2147483648 to 2147483647, found "2147483648"'],
    ["count: 1px", '1:8: count: expected an integer, found "1px"'],
    ["count 1", '1:7: count: expected ":", found "1"'],
    ["count: [1]", '1:8: count: expected an integer, found "["'],
    ["count: 1 count: 1", '1:10: count: duplicate field "count"'],
    ['url: "" copy_of {}', '1:9: source.copyOf: "url" and "copyOf" exclude each other'],
    ["marks: [1,]", '1:11: marks[1]: expected an integer, found "]"'],
    ["count: 1;;", '1:10: expected a field name, found ";"'],
    ["tone: LOUT", '1:7: tone: text.Tone has no value "LOUT" (did you mean "LOUD"?)'],
    ["tone: 7", "1:7: tone: text.Tone has no value with the number 7"],
    ["owner { age: 1 }", "1:7: owner.name: a required field is missing"],
    ["editors { key: 3 }", "1:9: editors[3n].name: a required field is missing"],
    ["parent_doc {", '1:13: parentDoc: expected "}", found the end of the text'],
    ["parent_doc { >", '1:14: parentDoc: expected a field name, found ">"'],
    ['title: "a\nb"', "1:8: title: this string is not closed on its line"],
    ['blob: "\\400"', "1:8: blob: \\400 does not fit in a byte"],
    ['title: "\\q"', "1:9: title: not a valid escape: \\q"],
    ['title: "\\ud800"', "1:9: title: \\ud800 is not a Unicode character"],
    ["[text.nothing]: 1", "1:1: the registry has no extension [text.nothing] of text.Doc"],
    ["[text.Coin.item] {}", "1:1: the registry has no extension [text.Coin.item] of text.Doc"],
    [
      "payload { [a/text.None] {} }",
      '1:11: payload: the type "text.None" is not in the registry (see the registry option)',
    ],
  ])("refuses %j", (text, message) => {
    const error = failure(() => read(text));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toBe(message);
  });

  test("skips what the schema lacks, if asked", () => {
    const text = 'a: 1 b { c: [x, "y"] d <> } [x.y]: -inf 7: 0x01 tone: SOFT votes { key: "k" other: 1 } count: 2';
    expect(read(text, { ignoreUnknown: true })).toEqual(Doc.make({ count: 2, votes: { k: 0 } }));
  });

  test("takes files as people save them", () => {
    const text = '\uFEFF# note\r\ntitle: "é"\r\n# end';
    for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) expect(read(input).title).toBe("é");
  });

  test("counts levels as binary does", () => {
    const nested = (levels) => "parent_doc {".repeat(levels - 1) + "}".repeat(levels - 1);
    expect(write(Doc.parse(Doc.gen(read(nested(100)))))).toContain("}");
    expect(() => read(nested(101))).toThrow(/deeper than 100/);
    expect(read(nested(101), { maxDepth: 101 }).parentDoc).toBeDefined();
  });

  test.each(["parent_doc {", "legacy {", "[text.appendix] {", "payload { [a/text.Doc] {", "legacy: [{"])(
    "refuses 200,000 of %s",
    (opening) => {
      expect(() => read(opening.repeat(200_000))).toThrow(/deeper than 100/);
    },
  );

  test("refuses an integer of a million digits with a short message", () => {
    expect(failure(() => read(`serial: ${"9".repeat(1e6)}`)).message.length).toBeLessThan(200);
  });

  test("gives a value that round-trips, or a ParseError, whatever is damaged", () => {
    const edit = fc.tuple(fc.nat(everything.length), fc.nat(3), fc.constantFrom("", ..."{}<>[]:,;\"'\\#-.0xeé\n\0"));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((old, [at, size, put]) => old.slice(0, at) + put + old.slice(at + size), everything);
      const error = failure(() => read(text));
      if (error) expect(error).toBeInstanceOf(ParseError);
      else expect(write(read(write(read(text))))).toBe(write(read(text)));
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
