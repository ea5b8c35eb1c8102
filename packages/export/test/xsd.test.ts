import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { arbitrary } from "../../../test/support/arbitrary.js";
import { codecOf } from "../../ir/src/index.js";
import { toXsd } from "../src/xsd/index.js";
import { load } from "./schemas.js";
import { hasXmllint, validate } from "./xmllint.js";

const plot = await load("garden/plot.proto");
const shed = await load("garden/shed.piqi");
const names = await load("awkward/names.proto");

function elements(node, name) {
  const children = (node.children ?? []).flatMap((child) => elements(child, name));
  return node.name === name ? [node, ...children] : children;
}
const rootOf = (xsd) => parseXml(xsd).root.children.find(({ name }) => name === "xs:element")?.attributes.type;
const comments = (xsd) => elements(parseXml(xsd), "xs:documentation").map(({ text }) => text);

describe.runIf(hasXmllint)("xmllint", () => {
  const string = fc.string({ unit: fc.constantFrom(..."a <>&\"']\t\r\né😀") });
  const types = { "piqi-any": fc.constantFrom({ xml: "<value>text</value>" }, { xml: "<value><a><b/></a></value>" }) };
  const roots = [plot, shed, names].flatMap((modules) =>
    // No finite value is a Thing, which requires itself; a Query may hold one.
    modules[0].types
      .filter(({ typeName }) => !/^(Thing|Query)$/.test(typeName))
      .map((type) => [type.typeName, type, modules]),
  );

  test.each(roots)("accepts the XML of random values of %s", (name, type, modules) => {
    const codec = codecOf(type);
    const values = fc.sample(arbitrary(codec.schema, { string, types }), { seed: 1, numRuns: 60 });
    const documents = values.map((value, index) => codec.gen(value, xml, { pretty: index % 2 === 0 }));
    const verdicts = validate(toXsd(modules, { type: name }), documents);
    expect(documents.filter((_, index) => !verdicts[index])).toEqual([]);
  });

  const numbers = (content) => `<numbers>${content}</numbers>`;
  test.each([
    ["an unknown field", plot, "<area>1</area>", "<aria>1</aria>"],
    ["a field twice", plot, "<soil>7</soil><soil>-PEAT</soil>", "<area>1</area><area>1</area>"],
    ["an attribute", plot, "<_hidden>true</_hidden>", '<_hidden a="b">true</_hidden>'],
    ["a negative uint32", plot, "<area>4294967295</area>", "<area>-1</area>"],
    ["a large int32", plot, numbers("<a>2147483647</a>"), numbers("<a>2147483648</a>")],
    ["a large uint64", plot, numbers("<g>18446744073709551615</g>"), numbers("<g>18446744073709551616</g>")],
    ["a large float", plot, numbers("<i>3.4028235e+38</i><j>1e+300</j>"), numbers("<i>1e+39</i>")],
    ["XSD's own infinity", plot, numbers("<i>NaN</i><j>-Infinity</j>"), numbers("<j>INF</j>")],
    ["a digit for a bool", plot, "<_hidden>false</_hidden>", "<_hidden>1</_hidden>"],
    ["two members of a oneof", plot, "<rain/>", "<well-depth>1</well-depth><rain/>"],
    ["content in a unit", plot, "<rain></rain>", "<rain>a</rain>"],
    ["an unknown enum name", plot, "<soil>SOIL-CLAY</soil>", "<soil>SOIL_CLAY</soil>"],
    ["half a map entry", plot, "<rows><key>1</key><value/></rows>", "<rows><key>1</key></rows>"],
    ...["a!Q==", "aQ"].map((wrong) => [
      `${wrong} as Base64`,
      plot,
      ...["aQ==", wrong].map((seed) => `<rows><key>1</key><value><seed>${seed}</seed></value></rows>`),
    ]),
    ["a missing required field", shed, "<door-number>1</door-number><tools/>", "<tools/>"],
    ...[
      ["a variant without an option", "<tools><item><hand-fork/></item></tools>", "<tools><item/></tools>"],
      ["two options", "<tools/><spare><hose>1.0</hose></spare>", "<tools/><spare><hand-fork/><hose>1.0</hose></spare>"],
      ["a number for a closed enum", "<tools/><light>day-light</light>", "<tools/><light>1</light>"],
      ["a piqi-any twice", "<tools/><note>a<b/></note>", "<tools/><note/><note/>"],
    ].map(([name, ...contents]) => [name, shed, ...contents.map((text) => `<door-number>1</door-number>${text}`)]),
  ])("refuses %s", (_, modules, right, wrong) => {
    expect(validate(toXsd(modules), [`<value>${right}</value>`, `<value>${wrong}</value>`])).toEqual([true, false]);
  });

  test("wants the namespace on the root if the schema has one", () => {
    const documents = ['<value xmlns="urn:a:b"><area>1</area></value>', "<value><area>1</area></value>"];
    expect(validate(toXsd(plot, { namespace: "urn:a:b" }), documents)).toEqual([true, false]);
  });

  test("tells a type named bool from the scalar", () => {
    const documents = ["<flag>true</flag><not-a-flag/>", "<not-a-flag>true</not-a-flag>"];
    const whole = documents.map((text) => `<value>${text}<answer>null</answer></value>`);
    expect(validate(toXsd(names, { type: "Query" }), whole)).toEqual([true, false]);
  });
});

test("comments carry over as text", () => {
  expect(comments(toXsd(plot))).toEqual(
    expect.arrayContaining([
      'A bed of <plants> & """weeds""" ]]> -->',
      "What the gardeners call it.",
      "Where its water comes from.",
      "Heavy and wet.",
      "Deprecated.",
    ]),
  );
  expect(comments(toXsd([{ ...shed[0], doc: "a\x01\ud800😀" }]))[0]).toBe("a\\u0001\\ud800😀");
});

test("the root is the type named, or else the only one that no other uses", () => {
  expect(rootOf(toXsd(plot))).toBe("garden.v1.Plot");
  expect(rootOf(toXsd(plot, { type: "Plot.Plant" }))).toBe("garden.v1.Plot.Plant");
  expect(rootOf(toXsd(names, { type: "Thing" }))).toBe("Thing");
  expect(rootOf(toXsd(names, { type: ".other.Thing" }))).toBe("other.Thing");
  expect(rootOf(toXsd(names))).toBeUndefined();
});

test("an unknown type and a namespace that is no URI are errors", () => {
  expect(() => toXsd(plot, { type: "Plto" })).toThrow('the schema has no type "Plto" (did you mean "Plot"?)');
  expect(() => toXsd(plot, { namespace: 'a" b="c' })).toThrow("is not a URI");
  expect(() => toXsd(plot, { namespace: "" })).toThrow("is not a URI");
});
