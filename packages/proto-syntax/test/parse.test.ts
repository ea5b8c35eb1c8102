import fc from "fast-check";
import { ParseError, format, parse, visit } from "piqits/proto";
import { describe, expect, test } from "vitest";
import { compile, fixture } from "./protoc.js";

const library = fixture("library");

function collect(tree, kind) {
  const nodes = [];
  visit(tree, { [kind]: (node) => void nodes.push(node) });
  return nodes;
}
const valueOf = (literal) => parse(`option a = ${literal};`).body[0].value;

describe("the tree", () => {
  test("has a field's parts, full name and span", () => {
    const span = (from, to) => ({ start: { line: 2, column: from }, end: { line: 2, column: to } });
    expect(parse("message A {\n  repeated b.C d = 0x10;\n}\npackage p;").body[0].body).toStrictEqual([
      {
        kind: "field",
        label: "repeated",
        type: { kind: "type", name: "b.C", scalar: false, span: span(12, 15) },
        name: "d",
        fullName: "p.A.d",
        number: 16,
        options: [],
        span: span(3, 25),
      },
    ]);
  });

  test("has proto2's groups, ranges, extensions and services", () => {
    const tree = parse(library);
    expect(tree).toMatchObject({ syntax: "proto2", package: "town.library" });
    expect(collect(tree, "group")).toMatchObject([
      { label: "repeated", fullName: "town.library.Book.Loan", number: 3 },
    ]);
    expect(collect(tree, "range").map(({ from, to }) => `${from}..${to}`)).toEqual(
      "100..199 500..max -9..-5 7..7 8..8 10..12".split(" "),
    );
    expect(collect(tree, "reserved").flatMap(({ names }) => names)).toEqual(["BURNT", "isbn", "ean"]);
    expect(collect(tree, "extend")[0].body[0].fullName).toBe("town.library.strict");
    expect(collect(tree, "enumValue")[0]).toMatchObject({ fullName: "town.library.Book.LOST", number: -1 });
    expect(collect(tree, "mapField")).toMatchObject([{ keyType: { name: "string", scalar: true } }]);
    expect(
      collect(tree, "rpc").map((rpc) => [rpc.fullName, rpc.inputStream, rpc.outputStream, rpc.body?.length]),
    ).toEqual([
      ["town.library.Desk.Lend", false, true, undefined],
      ["town.library.Desk.rpc", true, false, 1],
      ["town.library.Desk.Close", false, false, 0],
    ]);
  });

  test("has edition 2024's visibility, option imports and bare reserved names", () => {
    const tree = parse(fixture("edition"));
    expect(tree).toMatchObject({ syntax: "editions", edition: "2024" });
    expect(collect(tree, "import").map(({ modifier }) => modifier)).toEqual([undefined, "option"]);
    expect(collect(tree, "message").map(({ visibility }) => visibility)).toEqual(["export", "local"]);
    expect(collect(tree, "enum")[0].visibility).toBe("local");
    expect(collect(tree, "reserved")[0].names).toEqual(["weight", "colour"]);
    expect(collect(tree, "option")[0]).toMatchObject({
      name: "features.(pb.cpp).string_type",
      parts: [{ extension: false }, { name: "pb.cpp", extension: true }, { extension: false }],
    });
  });

  test("takes keywords as names", () => {
    const fields = parse("message A { export message = 1; local enum = 2; map map = 3; stream option = 4; }").body[0]
      .body;
    expect(fields.map(({ type, name }) => `${type.name} ${name}`)).toEqual([
      "export message",
      "local enum",
      "map map",
      "stream option",
    ]);
  });

  test("survives JSON unchanged", () => {
    const tree = parse(`${library} enum Z { A = -0 [(a) = 1e999, (b) = -0.0, (c) = "\\xff"]; }`, { resolve: true });
    expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
  });

  test("is the same with a byte-order mark, CRLF, UTF-16 or no last newline", () => {
    const saved = `\uFEFF${library.replaceAll("\n", "\r\n").trimEnd()}`;
    expect(parse(saved)).toEqual(parse(library));
    expect(parse(Buffer.from(saved, "utf16le"))).toEqual(parse(library));
  });
});

describe("values", () => {
  test.each([
    ["18446744073709551615", "integer", "18446744073709551615"],
    ["0xFFFFFFFFFFFFFFFF", "integer", "18446744073709551615"],
    ["- 010", "integer", "-8"],
    ["-.5e-3", "float", "-.5e-3"],
    ["1.", "float", "1."],
    ["-inf", "identifier", "-inf"],
    ["SPEED", "identifier", "SPEED"],
    ["false", "boolean", false],
    [`"a" /* */ 'b"'`, "string", 'ab"'],
    [String.raw`"\303" "\251"`, "string", "é"],
  ])("%s", (literal, kind, value) => expect(valueOf(literal)).toMatchObject({ kind, value }));

  test("escapes give the bytes that protoc gives", () => {
    const literal = String.raw`"\a\b\f\n\r\t\v\\\?\'\" \0\18\777 \x9\X41b é\u00e9\ud83d\ude00\U0001F600\ud800"`;
    const { descriptor } = compile(`message A { optional bytes a = 1 [default = ${literal}]; }`);
    // protoc spells a default of bytes with three-digit octal escapes, and with letters for six characters.
    const spelled = descriptor.messageType[0].field[0].defaultValue.match(/\\\d{3}|\\?./g);
    const letters = { n: 10, r: 13, t: 9 };
    const bytes = spelled.map((piece) =>
      piece.length === 4 ? parseInt(piece.slice(1), 8) : (letters[piece[1]] ?? piece.at(-1).charCodeAt(0)),
    );
    expect(valueOf(literal).bytes).toEqual(bytes);
  });

  test("an aggregate has all forms of the text format", () => {
    expect(valueOf("{ a: 1, b < c: [] >; [x.y] {} [example.com/x.Y]: {} d [{}, <>] }").entries).toMatchObject([
      { name: "a", extension: false, value: { value: "1" } },
      { name: "b", value: { entries: [{ name: "c", value: { kind: "list", elements: [] } }] } },
      { name: "x.y", extension: true },
      { name: "example.com/x.Y", extension: true },
      { name: "d", value: { elements: [{ kind: "aggregate" }, { kind: "aggregate" }] } },
    ]);
  });
});

describe("comments", () => {
  test.each([
    ["the fixture", library],
    ["one line", "/* a */ message A { /* b */ optional int32 c = 1; /* d */ /* e */ optional int32 f = 2; /* g */ }"],
    ["empty statements", "message A {\n// a\n; // b\n// c\noptional int32 d = 1;\n/* e */\n/* f */\nreserved 2; }"],
  ])("are assigned as by protoc in %s", (_, source) => {
    const ours = new Set();
    visit(parse(source), {
      enter({ span, leadingComment = "", trailingComment = "", detachedComments = [] }) {
        if (!leadingComment && !trailingComment && detachedComments.length === 0) return;
        ours.add([span.start.line - 1, leadingComment, trailingComment, detachedComments]);
      },
    });
    const theirs = compile(source).commented.map((place) => [
      place.span[0],
      place.leadingComments,
      place.trailingComments,
      place.leadingDetachedComments,
    ]);
    expect([...ours]).toEqual(theirs);
  });

  test("one after a closing brace trails its block", () => {
    expect(parse("message A {} // a\nmessage B {}").body[0].trailingComment).toBe(" a\n");
  });

  test("the file lists those that belong to no statement", () => {
    expect(parse("package /* a */ p;\n\n// b").comments).toMatchObject([
      { kind: "block", text: " a ", span: { start: { line: 1, column: 9 }, end: { line: 1, column: 16 } } },
      { kind: "line", text: " b" },
    ]);
  });
});

describe("resolution", () => {
  test("finds the types that protoc finds", () => {
    const theirs = {};
    (function gather(messages, scope) {
      for (const { name, field, nestedType } of messages) {
        for (const one of field) theirs[`${scope}.${name}.${one.name}`] = one.typeName.slice(1);
        gather(nestedType, `${scope}.${name}`);
      }
    })(compile(library).descriptor.messageType, "town.library");
    const tree = parse(library, { resolve: true });
    const fields = collect(tree, "field").filter(({ fullName }) => fullName in theirs);
    expect(fields).toHaveLength(15);
    for (const { fullName, type } of fields) expect(type.resolved?.fullName ?? "").toBe(theirs[fullName]);
    expect(collect(tree, "mapField")[0].valueType.resolved).toEqual({
      kind: "message",
      fullName: "town.library.Book.Shelf",
    });
  });

  test("stops at the innermost scope that has the first part, and leaves imported types alone", () => {
    const tree = parse("message A { enum B {} } message C { message A {} A.B x = 1; D y = 2; .A.B z = 3; }", {
      resolve: true,
    });
    expect(collect(tree, "type").map(({ resolved }) => resolved)).toEqual([
      undefined,
      undefined,
      { kind: "enum", fullName: "A.B" },
    ]);
  });
});

test("the visitor goes in source order, gives ancestors and can skip children", () => {
  const seen = [];
  visit(parse("message A { int32 b = 1 [c = 2]; } enum D { E = 0; }"), {
    enter: (node, ancestors) => void seen.push(`${ancestors.length}${node.kind}`),
    enum: () => false,
    leave: (node) => node.kind === "message" && seen.push("left"),
  });
  expect(seen.join(" ")).toBe("0file 1message 2field 3type 3option 4integer left 1enum");
});

describe("errors", () => {
  test.each([
    ["message A {\n  int32 a = 1\n}", '3:1: expected ";", found "}"'],
    ["message A {\n  int32 a = 1;", '2:15: expected "}" to close the "{" of line 1, found the end of the file'],
    ["mesage A {}", '1:1: expected a statement such as "message", found "mesage" (did you mean "message"?)'],
    ["}", '1:1: expected a statement such as "message", found "}"'],
    ['syntax = "proto4";', '1:10: expected "proto2" or "proto3", found "proto4"'],
    ['package a; syntax = "proto3";', '1:12: "syntax" must be the first statement of the file'],
    ["package a; package b;", "1:12: a file can have only one package"],
    ['import "a\\q";', '1:10: invalid escape "\\q"'],
    ['import "\\U00110000";', "1:9: \\U00110000 is beyond the last Unicode character"],
    ['import "a\n";', "1:8: this string has no closing quote on its line"],
    ["\n /*/", '2:2: this comment has no closing "*/"'],
    ["message Café {}", "1:12: the character U+00E9 may only stand in a string or a comment"],
    ["option a = 09;", '1:12: "09" begins with 0, so it must be an octal integer'],
    ["option a = 1x;", '1:12: "1x" is not a number'],
    ["option a = -B;", '1:13: expected a number, found "B"'],
    ["option a = { b 1 };", '1:16: expected ":", found "1"'],
    ["option a = { b: 1 >;", '1:19: expected a field\'s name or "}", found ">"'],
    ["enum A { B = 2147483648; }", '1:14: "2147483648" is out of range for an enum value\'s number'],
    ["message A { int32 b = -1; }", '1:23: expected a field number, found "-"'],
    ["message A { oneof b { repeated C d = 1; } }", "1:23: a field of a oneof cannot be repeated"],
    ["message A { repeated map<B, C> d = 1; }", "1:22: a map cannot have a label, be in a oneof or be an extension"],
    ['message A { reserved 1, "b"; }', "1:25: expected a number, found a string"],
  ])("%j", (source, message) => {
    expect(() => parse(source)).toThrow(expect.objectContaining({ name: "ParseError", message }));
  });

  test.each([
    ["messages", "message A {".repeat(200_000), "1:1111: nested deeper than 100 levels"],
    ["aggregates", `option a = ${"{a:[".repeat(200_000)}`, "1:412: nested deeper than 100 levels"],
    ["lists", `option a = {a:${"[".repeat(200_000)}`, '1:16: expected a value, found "["'],
    ["digits", `option a = 0x${"f".repeat(1_000_000)};`, "1:12: a name or a number may have at most 1024 characters"],
    ["packages", `package ${"a.".repeat(200_000)}a;`, "1:9: a package may have at most 100 parts"],
  ])("too many %s are refused", (_, source, message) => expect(() => parse(source)).toThrow(message));

  test("a damaged file gives a ParseError, or a tree that formats stably", () => {
    const junk = fc.constantFrom(..."{}[]<>();,.=-\"'\\/*\n 0x", "", "//", "/*", "option ", "map");
    const edit = fc.tuple(fc.nat(library.length), fc.nat(3), junk);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const source = edits.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        library,
      );
      let formatted;
      try {
        formatted = format(source);
      } catch (error) {
        return error instanceof ParseError && error.line >= 1;
      }
      return format(formatted) === formatted;
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
