import { expect, test } from "vitest";
import { piq, piqiJson, protoJson, xml } from "../../src/index.js";
import * as s from "../../src/schema.js";

const Maybe = s.alias("t.Maybe", "int32", {
  encode: (value) => value ?? -1,
  decode: (stored) => (stored < 0 ? null : stored),
});
const Table = s.record("t.Table", { cells: s.map(1, "string", Maybe) });

test.each([
  [protoJson, '{"cells":{"a":-1}}'],
  [piqiJson, '{"cells":[{"key":"a","value":-1}]}'],
  [xml, "<value><cells><key>a</key><value>-1</value></cells></value>"],
  [piq, '[ .cells [ .key "a" .value -1 ] ]'],
])("a map's value that converts to null stays null in $name", (format, text) => {
  expect(Table.parse(text, format).cells).toEqual(new Map([["a", null]]));
});
