import { expect, test } from "vitest";
import { parseStream, xml } from "../../src/index.js";
import * as s from "../../src/schema.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const Route = s.variant("t.Route", { pick_up: s.option(1), locker: s.option(2, "uint32") });
const Part = s.record("t.Part", { sku: s.required(1, "string") });
const Box = s.record("t.Box", {
  part: s.repeated(1, Part),
  note: s.optional(2, "string"),
  wrap: s.flag(3),
  route: s.optional(4, Route),
  sizes: s.optional(5, s.list("t.Sizes", "int")),
});

const BODY = "<part><sku>A</sku></part><part><sku>B</sku></part><note>n</note><wrap/><sizes><item>1</item></sizes>";
const BOX = { part: [{ sku: "A" }, { sku: "B" }], note: "n", wrap: true, sizes: [1] };

const DOCUMENTS = [
  `<value ${XSI} xsi:noNamespaceSchemaLocation="box.xsd">${BODY}</value>`,
  `<value xsi:schemaLocation='urn:box\r\n  https://example.com/?a=1&amp;b/' xmlns = "urn:box" ${XSI} >${BODY}</value>`,
  `<b:value xmlns:b="urn:box">${BODY.replace(/<(\/?)/g, "<$1b:")}</b:value>`,
  `<b:value xmlns:b="urn:box">${BODY}</b:value>`,
  `<value xmlns="urn:box">${BODY.replace("<note>n</note>", '<c:note xmlns:c="urn:box">n</c:note>')}</value>`,
  `<value>${BODY.replace("<note>", `<note ${XSI} xsi:nil="false">`)}</value>`,
];

test.each(DOCUMENTS)("reads %s", (document) => {
  expect(Box.parse(document, xml, { ignoreUnknown: false })).toEqual(BOX);
});

test("each document of a stream has its own namespace, however the stream is cut", async () => {
  for (const chunks of [[DOCUMENTS.join("\n")], [...DOCUMENTS.join("\n")]]) {
    const values = [];
    for await (const value of parseStream(Box, chunks, xml)) values.push(value);
    expect(values).toEqual(DOCUMENTS.map(() => BOX));
  }
});

test("a nil element is as if it were not there, under any prefix", () => {
  const nils = '<part i:nil="true"/><note i:nil="1"></note><wrap i:nil="true"/><sizes i:nil="true"> </sizes>';
  const route = '<route><pick-up i:nil="true"/><locker>3</locker></route>';
  const value = Box.parse(`<value ${XSI.replace("xsi", "i")}>${nils}${route}</value>`, xml, { ignoreUnknown: false });
  expect(value).toEqual({ part: [], wrap: false, route: { case: "locker", value: 3 } });
});

test.each([
  ['<part><sku xsi:nil="true"/></part>', "part[0].sku: a required field is missing"],
  ['<note xsi:nil="true">n</note>', "a nil element must be empty"],
  ['<note xsi:nil="yes"/>', 'expected true or false, found "yes"'],
  ['<sizes><item xsi:nil="true"/></sizes>', "sizes[0]: an item of a list cannot be nil"],
  ['<note xsi:type="string"/>', 'the attribute "xsi:type" is not allowed'],
  ['<note xmlns:xsi="urn:other" xsi:nil="true"/>', 'the attribute "xsi:nil" is not allowed'],
  ['<note xmlns="urn:other"/>', 'the element "note" is in the namespace "urn:other", and the root is not'],
  ['<note xmlns:b="urn:box"/><b:wrap/>', 'no xmlns declares the prefix "b"'],
  ['<b:note xmlns:b="urn:box">n</note>', 'expected </b:note>, found the end of "note"'],
  ['<note xmlns:b="a" xmlns:b="b"/>', 'the attribute "xmlns:b" occurs twice'],
  ['<note xmlns:b="a/>', 'expected the " that ends the attribute'],
])("refuses %s", (content, message) => {
  expect(() => Box.parse(`<value xmlns="urn:box" ${XSI}>${content}</value>`, xml)).toThrow(message);
});

test("refuses a nil root", () => {
  expect(() => Box.parse(`<value ${XSI} xsi:nil="true"/>`, xml)).toThrow("1:1: the root cannot be nil");
});
