import fc from "fast-check";
import { format } from "piqits/proto";
import { describe, expect, test } from "vitest";
import { scan } from "../../../scripts/corpus/scan.js";
import { compile, fixture } from "./protoc.js";

const lines = (...parts) => `${parts.join("\n")}\n`;
const TOKEN = /\/\/.*\n|\/\*[^]*?\*\/|"[^"]*"|'[^']*'|\d[\w.]*|\w+|\S/g;

describe.each(["library", "edition"])("%s.proto", (name) => {
  const source = fixture(name);

  test("is in the standard layout already", () => expect(format(source)).toBe(source));

  test("comes out the same with a byte-order mark, CRLF and no last newline", () => {
    expect(format(`\uFEFF${source.replaceAll("\n", "\r\n").trimEnd()}`)).toBe(source);
  });

  test("means the same to protoc after it is spread out and formatted", () => {
    const spread = source.match(TOKEN).join(" /* a */\n// b\n");
    expect(compile(format(spread)).descriptor).toEqual(compile(source).descriptor);
  });

  test("keeps any comments between any tokens, and is then stable", () => {
    const loose = name === "library" ? "option (a) = { b <c: 1;>, d: [1, 2]; e {} f: ['g' 'h'] };; enum I {;};" : "";
    const tokens = (source + loose).match(TOKEN);
    const filler = fc.constantFrom("\n", "\n\n\n", "\t", "// a */ \n", "/* b */", "/* c\n\t * d\n\n */", "//\n");
    const insertion = fc.tuple(fc.nat(tokens.length), fc.array(filler, { maxLength: 4 }));
    const property = fc.property(fc.array(insertion, { maxLength: 150, size: "max" }), (insertions) => {
      const gaps = new Map(insertions);
      const messy = [...tokens, ""].map((token, index) => (gaps.get(index)?.join("") ?? "") + token).join(" ");
      const formatted = format(messy);
      expect(scan(formatted)).toEqual(scan(messy));
      expect(format(formatted)).toBe(formatted);
      expect(formatted).not.toMatch(/[ \t]\n|^\n|\n\n$/);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test.each([
  ["an empty file", " \n", ""],
  ["a file of comments", "\n\n  // a \n\n\n/* b */", lines("// a", "", "/* b */")],
  [
    "the head, in its own order",
    'syntax="proto3";import "b";import "a";package  p . q;option z=1;option a=- 2;',
    lines(
      'syntax = "proto3";',
      "",
      'import "b";',
      'import "a";',
      "package p.q;",
      "",
      "option z = 1;",
      "option a = -2;",
    ),
  ],
  [
    "blank lines and empty statements",
    "message A{\n\n\tmap < string,.B >c=1;;\n\n\n optional.D e=2;\n\n};message F{\n;\n}",
    lines("message A {", "  map<string, .B> c = 1;", "", "  optional .D e = 2;", "}", "message F {}"),
  ],
  [
    "methods",
    "service A{rpc B ( stream.C )returns( D ) ;}",
    lines("service A {", "  rpc B(stream .C) returns (D);", "}"),
  ],
  [
    "the text format's spellings",
    "option(a)={b<c:1;>,d[<>];e:[1]};",
    lines("option (a) = {", "  b: {c: 1}", "  d: [", "    {}", "  ]", "  e: [1]", "};"),
  ],
  [
    "one option with a long value",
    "enum A{B=0[(c)={d:1,e:2}];}",
    lines("enum A {", "  B = 0 [(c) = {", "    d: 1", "    e: 2", "  }];", "}"),
  ],
  [
    "comments inside a statement",
    "message A{B/*c*/d// e\n=1/*f*/;}",
    lines("message A {", "  B /*c*/ d // e", "    = 1 /*f*/;", "}"),
  ],
  [
    "comments among options",
    "enum A{B=0[c=1 // d\n,/*e*/f=2];G=1[h=1 // i\n];}",
    lines(
      "enum A {",
      "  B = 0 [",
      "    c = 1, // d",
      "    /*e*/",
      "    f = 2",
      "  ];",
      "  G = 1 [",
      "    h = 1 // i",
      "  ];",
      "}",
    ),
  ],
  [
    "a block comment, which moves as a whole",
    "message A {\n\t/* b\n\t *   c\n\t */\n}",
    lines("message A {", "  /* b", "   *   c", "   */", "}"),
  ],
  ["comment markers in strings", "option a='//' \"/*\";", lines("option a =", "  '//'", '  "/*";')],
])("lays out %s", (_, source, expected) => expect(format(source)).toBe(expected));

test("each comment stays with the declaration that protoc gives it to", () => {
  const source =
    "message A {\n\n\n// apart\n\n\n// leads\noptional int32 b = 1;\n// trails\n\n\n}\nenum C {\n\n// leads\nD = 0;}";
  const comments = (text) => compile(text).commented.map(({ span, ...place }) => place);
  expect(comments(format(source))).toEqual(comments(source));
});
