import { describe, expect, test } from "vitest";
import { GenError, ParseError, PiqiAny, createRegistry, genStream, parseStream, xml } from "../../src/index.js";
import * as s from "../../src/schema.js";

const HEAD = '<?xml version="1.0" encoding="UTF-8"?>';

const Size = s.enumeration("t.Size", { SMALL: 0, EXTRA_LARGE: 1 }, { open: true });
const Colour = s.enumeration("t.Colour", { red: 1, green: 2 });
const Nothing = s.record("t.Nothing", {});
const Route = s.variant("t.Route", { pick_up: s.option(1), locker: s.option(2, "uint32") });
const Numbers = s.list("t.Numbers", "int");
const Part = s.record("t.Part", { sku: s.required(1, "string"), count: s.optional(2, "uint32", { default: 1 }) });
const Box = s.record("t.Box", {
  part: s.repeated(1, Part),
  route: s.optional(2, Route),
  gift_wrap: s.flag(3),
  weights: s.optional(4, Numbers),
  stock: s.map(5, "int32", Size),
  mark: s.oneof({ text: s.option(6, "string"), paid: s.option(7, Nothing) }),
  level: s.implicit(8, "double"),
  _raw: s.optional(9, "bytes"),
});
const Tree = s.record("t.Tree", { child: s.optional(1, () => Tree) });
const Holder = s.record("t.Holder", { any: s.required(1, PiqiAny) });

const scalar = (type) => s.alias("t.Scalar", type);
const Text = scalar("string");
const body = (codec, value, options?) => codec.gen(value, xml, options).slice(HEAD.length);
const read = (codec, content, options?) => codec.parse(`<value>${content}</value>`, xml, options);

function failure(action) {
  try {
    action();
  } catch (error) {
    expect(error instanceof ParseError || error instanceof GenError).toBe(true);
    return error.message;
  }
  throw new Error("nothing was thrown");
}

const box = Box.make({
  part: [{ sku: "a", count: 2 }, { sku: "" }],
  route: { case: "pick_up" },
  weights: [1, -2],
  stock: new Map([
    [7, "EXTRA_LARGE"],
    [8, Size.fromNumber(9)],
  ]),
  mark: { case: "paid", value: {} },
  _raw: Uint8Array.of(0xde, 0xad),
});
const BOX = `${HEAD}
<value>
  <part>
    <sku>a</sku>
    <count>2</count>
  </part>
  <part>
    <sku></sku>
  </part>
  <route>
    <pick-up/>
  </route>
  <gift-wrap>false</gift-wrap>
  <weights>
    <item>1</item>
    <item>-2</item>
  </weights>
  <stock>
    <key>7</key>
    <value>EXTRA-LARGE</value>
  </stock>
  <stock>
    <key>8</key>
    <value>9</value>
  </stock>
  <paid/>
  <_raw>3q0=</_raw>
</value>`;

describe("writing", () => {
  test("each kind of field has its element, with or without layout", () => {
    expect(Box.gen(box, xml, { pretty: true })).toBe(BOX);
    expect(Box.gen(box, xml)).toBe(BOX.replace(/\n */g, ""));
  });

  test.each([
    ["double", 1, "1.0"],
    ["double", -0, "-0.0"],
    ["double", NaN, "NaN"],
    ["float", -Infinity, "-Infinity"],
    ["uint64", 2n ** 64n - 1n, "18446744073709551615"],
    ["int64:string", "-5", "-5"],
    ["bool", true, "true"],
    ["string", '<a href="x">&\r\n\t🐱]]>', "&lt;a href=&quot;x&quot;&gt;&amp;&#13;\n\t🐱]]&gt;"],
  ])("%s %o is written as %j and read back", (type, value, text) => {
    expect(body(scalar(type), value)).toBe(`<value>${text}</value>`);
    expect(read(scalar(type), text)).toBe(value);
  });

  test("declared defaults are written on request", () => {
    expect(body(Part, Part.make({ sku: "a" }), { writeDefaults: true })).toBe(
      "<value><sku>a</sku><count>1</count></value>",
    );
  });

  test.each([
    [{ part: [{ sku: "a" }, { sku: "\0" }] }, "part[1].sku: XML cannot hold the character U+0000"],
    [{ part: [{ sku: "\ud800" }] }, 'part[0].sku: expected string, found a lone surrogate in "\\ud800"'],
    [{ part: [{ sku: "\uffff" }] }, "part[0].sku: XML cannot hold the character U+FFFF"],
    [{ part: [{}] }, "part[0].sku: a required field is missing"],
    [{ part: null }, "part: expected an array, found null"],
    [{ weights: [1, 0.5] }, "weights[1]: expected int, found 0.5"],
    [{ route: { case: "drone" } }, 'route: expected one of its cases, found "drone"'],
    [{ mark: { case: "other", value: 1 } }, 'mark: expected one of its cases, found "other"'],
    [{ stock: new Map([[1, "HUGE"]]) }, 'stock[1]: expected t.Size, found "HUGE"'],
    [{ stock: {} }, "stock: expected a Map, found an object"],
  ])("a wrong value is refused with its path: %o", (fields, message) => {
    expect(failure(() => Box.gen({ ...Box.make(), ...fields }, xml))).toBe(message);
  });

  test("unknown binary fields give a warning", () => {
    const warnings = [];
    body(Nothing, Nothing.parse(Uint8Array.of(8, 1)), { onWarning: ({ reason }) => warnings.push(reason) });
    expect(warnings).toEqual(["XML cannot hold the unknown fields of t.Nothing"]);
  });
});

describe("reading", () => {
  test("what is written gives the value, from a string or from bytes as Windows saves them", () => {
    expect(Box.parse(BOX, xml)).toEqual(box);
    const windows = `\ufeff${BOX.replaceAll("\n", "\r\n")}`;
    expect(Box.parse(Buffer.from(windows), xml)).toEqual(box);
    expect(Box.parse(Buffer.from(windows, "utf16le"), xml)).toEqual(box);
  });

  test("a declared Latin-1 encoding is honoured, and an undeclared one is named as the cause", () => {
    const bytes = (head) => Buffer.from(`${head}<value>é</value>`, "latin1");
    expect(Text.parse(bytes('<?xml version="1.0" encoding="ISO-8859-1"?>'), xml)).toBe("é");
    expect(failure(() => Text.parse(bytes(""), xml))).toMatch(/^1:8: not valid UTF-8; .*legacy code page/);
  });

  test("text keeps its spaces, and may hold comments, CDATA and references", () => {
    expect(read(Text, " a<!-- <b> -->b<![CDATA[<&\r\n]]]>&#x1F431;&#65;&apos;<?pi?>\r\n\r ")).toBe(" ab<&\n]🐱A'\n\n ");
    expect(Text.parse("<!-- a --><!DOCTYPE v>\n<v />\n<!-- b -->", xml)).toBe("");
  });

  test.each([
    [scalar("int"), "\n  -12\n", -12],
    [scalar("uint64"), "0xff_ff", 65535n],
    [scalar("int32"), `+${"0".repeat(200)}7`, 7],
    [scalar("double"), " 1e3 ", 1000],
    [scalar("double"), "-INF", -Infinity],
    [scalar("bool"), " false ", false],
    [scalar("bytes"), "\n AQID\n BA==\n", Uint8Array.of(1, 2, 3, 4)],
    [Colour, " green ", "green"],
    [Size, "1", "EXTRA_LARGE"],
  ])("other spellings and indentation are fine: case %#", (codec, text, value) => {
    expect(read(codec, text)).toEqual(value);
  });

  test("fields come in any order, an empty flag is set, and a map entry may lack a part", () => {
    const value = read(Box, "<stock/><part><sku>a</sku></part><gift-wrap/><part ><sku>b</sku></part\n>");
    expect(value).toEqual(
      Box.make({ part: [{ sku: "a" }, { sku: "b" }], gift_wrap: true, stock: new Map([[0, "SMALL"]]) }),
    );
  });

  test("unknown and duplicate fields are skipped with a warning, or refused on request", () => {
    const content = "<sku>a</sku>\n<cuont>x<y/></cuont>\n <sku>b</sku>";
    const warnings = [];
    expect(read(Part, content, { onWarning: (warning) => warnings.push(warning) }).sku).toBe("a");
    expect(warnings).toEqual([
      { reason: 'unknown field "cuont" (did you mean "count"?)', line: 2, column: 1 },
      { reason: 'duplicate field "sku"', line: 3, column: 2 },
    ]);
    expect(failure(() => read(Part, content, { ignoreUnknown: false }))).toMatch(/^2:1: unknown field "cuont"/);
  });

  test("duplicate and missing fields are found in a wide record too", () => {
    const names = Array.from({ length: 40 }, (_, i) => `f${i}`);
    const Wide = s.record("t.Wide", Object.fromEntries(names.map((name, i) => [name, s.required(i + 1, "int")])));
    const all = names.map((name) => `<${name}>1</${name}>`);
    expect(read(Wide, `${all.join("")}<f35>2</f35>`).f35).toBe(1);
    expect(failure(() => read(Wide, all.toSpliced(35, 1).join("")))).toBe("1:1: f35: a required field is missing");
  });

  test.each([
    [
      "<part><sku/></part>\n<part><sku/><count>-1</count></part>",
      '2:13: part[1].count: "-1" is out of range for uint32 (0 to 4294967295)',
    ],
    ["<part/>", "1:8: part[0].sku: a required field is missing"],
    ["<part>a</part>", '1:14: part[0]: expected an element or </part>, found "a"'],
    ["<level>1e999</level>", '1:8: level: "1e999" is out of range for double'],
    ["<level/>", "1:8: level: expected a number, found nothing"],
    ["<level><a/></level>", "1:15: level: expected text in <level>, found an element"],
    ["<_raw>*</_raw>", '1:8: _raw: expected Base64, found "*"'],
    ["<route/>", "1:8: route: expected one option of t.Route, found none"],
    ["<route><lokcer/></route>", '1:15: route: unknown option "lokcer" of t.Route (did you mean "locker"?)'],
    ["<route><pick-up/><pick-up/></route>", '1:25: route.pick_up: duplicate field "pick_up"'],
    ["<route><pick-up>1</pick-up></route>", '1:15: route.pick_up: this option takes no value, found "1"'],
    ["<weights><i>1</i></weights>", '1:17: weights: expected <item>, found the element "i"'],
    ["<text/><paid/>", '1:15: mark.paid: "text" and "paid" exclude each other'],
    ["<text>a</txet>", '1:15: mark.text: expected </text>, found the end of "txet"'],
    ["<text>a & b</text>", '1:16: mark.text: "&" must be written "&amp;"'],
    ["<text>&nbsp;</text>", "1:14: mark.text: unknown entity &nbsp; (entities are never expanded)"],
    ["<text>&#0;</text>", "1:14: mark.text: XML cannot hold the character U+0000"],
    ["<text>&#x110000;</text>", "1:14: mark.text: &#x110000; is not a character"],
    ["<text>a\x01</text>", "1:15: mark.text: XML cannot hold the character U+0001"],
    ["<text>]]></text>", '1:14: mark.text: "]]>" must be written "]]&gt;"'],
    ["<text><![CDATA[</text>", "1:14: mark.text: this CDATA section is never closed"],
    ['<text lang="en"/>', '1:14: the attribute "lang" is not allowed; a field is an element'],
    ["<a:text/>", '1:8: no xmlns declares the prefix "a"'],
    ["</value><value>", '1:16: expected the end of the input, found "<value>"'],
  ])("%j is refused with its place", (content, message) => {
    expect(failure(() => read(Box, content))).toBe(message);
  });

  test("every start of a document is refused", () => {
    for (let length = 0; length < BOX.length; length++) failure(() => Box.parse(BOX.slice(0, length), xml));
  });
});

describe("limits", () => {
  const nested = (levels) => `${"<child>".repeat(levels - 1)}${"</child>".repeat(levels - 1)}`;

  test("100 levels pass and 101 do not, in both directions, unless maxDepth is raised", () => {
    expect(body(Tree, read(Tree, nested(100))).match(/<child/g)).toHaveLength(99);
    expect(failure(() => read(Tree, nested(101)))).toContain("nested deeper than 100 levels");
    const deep = read(Tree, nested(101), { maxDepth: 101 });
    expect(failure(() => body(Tree, deep))).toContain("nested deeper than 100 levels");
  });

  test.each([Tree, Nothing, PiqiAny])("200,000 open tags are refused in $typeName", (codec) => {
    expect(failure(() => read(codec, "<child>".repeat(200_000)))).toContain("nested deeper than 100 levels");
    const parser = xml.stream.parser(codec.schema);
    expect(failure(() => [...parser.push("<child>".repeat(200_000))])).toContain("nested deeper than 100 levels");
  });

  test("entity declarations and a million digits are refused", () => {
    const bomb = '<!DOCTYPE v [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><v>&b;</v>';
    expect(failure(() => Text.parse(bomb, xml))).toMatch(/^1:1: a DOCTYPE with declarations is not supported/);
    expect(failure(() => read(scalar("int64"), "9".repeat(1e6)))).toContain("is out of range for int64");
  });

  test.each(["></b>", ">", "><b/>"])("a message cuts a long element name, before %s", (rest) => {
    expect(failure(() => Text.parse(`<${"a".repeat(10_000)}${rest}`, xml)).length).toBeLessThan(200);
  });

  test("indentation stops growing after 200 levels", () => {
    const Chain = s.record("t.Chain", { next: s.optional(1, () => Chain) });
    const chain = Array.from({ length: 300 }).reduce((next) => ({ next }), {});
    const lines = Chain.gen(chain, xml, { pretty: true, maxDepth: 400 }).split("\n");
    expect(Math.max(...lines.map((line) => line.indexOf("<")))).toBe(400);
  });
});

test("an alias converts in both directions, and its refusal has a place", () => {
  const Day = s.alias("t.Day", "string", {
    encode: (date) => date.toISOString().slice(0, 10),
    decode: (text) => new Date(new Date(text).toISOString()),
  });
  expect(body(Day, new Date(86_400_000))).toBe("<value>1970-01-02</value>");
  expect(read(Day, "1970-01-02")).toEqual(new Date(86_400_000));
  expect(failure(() => read(Day, "soon"))).toMatch(/^1:1: Invalid time value$/);
});

describe("piqi-any", () => {
  const typed = Holder.make({ any: { type: "t.Part", protobuf: Uint8Array.of(10, 1, 0x61) } });
  const registry = createRegistry(Part);

  test("untyped XML is kept as text and written back, mixed content too", () => {
    const value = read(Holder, "<any> <a>1</a><b>x <i/> y</b> </any>");
    expect(value.any.xml).toBe("<value>\n  <a>1</a>\n  <b>x <i/> y</b>\n</value>");
    expect(body(Holder, value)).toBe("<value><any><a>1</a><b>x <i/> y</b></any></value>");
  });

  test("a typed value is written through the registry, and reads back typed from the extended form", () => {
    expect(body(Holder, typed, { registry })).toBe("<value><any><sku>a</sku></any></value>");
    const parts = "<piqi-type>piqi-any</piqi-type><type>t.Part</type><protobuf>CgFh</protobuf><xml><sku>a</sku></xml>";
    expect(body(Holder, typed, { registry, extendedAny: true })).toBe(`<value><any>${parts}</any></value>`);
    expect(read(Holder, `<any>${parts}</any>`).any).toMatchObject({ type: "t.Part", protobuf: typed.any.protobuf });
  });

  test("what XML cannot hold gives a warning, and text that is not XML an error", () => {
    const warnings = [];
    const onWarning = ({ reason }) => warnings.push(reason);
    expect(body(Holder, Holder.make({ any: { json: "1" } }), { onWarning })).toBe("<value><any/></value>");
    expect(warnings).toEqual([expect.stringContaining("XML cannot hold this untyped piqi-any value")]);
    expect(failure(() => body(Holder, Holder.make({ any: { xml: "<a></b>" } })))).toMatch(/^any: holds no valid XML/);
  });
});

describe("streams", () => {
  const STREAM = `${HEAD}\n<value>a</value>\n<!-- </value> --><value/><v><![CDATA[</v>]]]><?p </v>?>b></v >\n<!-- end -->`;

  test("documents follow one another, wherever the text is cut", () => {
    for (let size = 1; size <= STREAM.length; size++) {
      const parser = xml.stream.parser(Text.schema);
      const values = [];
      for (let at = 0; at < STREAM.length; at += size) values.push(...parser.push(STREAM.slice(at, at + size)));
      expect(values).toEqual(["a", "", "</v>]b>"]);
      expect([...parser.end()]).toEqual([]);
    }
  });

  test("genStream writes a document on each line, and parseStream counts lines from the start", async () => {
    const chunks = [];
    for await (const chunk of genStream(Colour, ["red", "green"], xml)) chunks.push(chunk);
    expect(chunks.join("")).toBe(`${HEAD}<value>red</value>\n${HEAD}<value>green</value>\n`);
    const values = [];
    const readAll = async () => {
      for await (const value of parseStream(Colour, [...chunks, "<value>red"], xml)) values.push(value);
    };
    await expect(readAll()).rejects.toThrow("3:11: expected </value>, found the end of the input");
    expect(values).toEqual(["red", "green"]);
  });
});
