import { join } from "node:path";
import { generate } from "piqits";
import { GenError, xml } from "piqits/runtime";
import { expect, test } from "vitest";
import { folder } from "../../packages/piqi/test/support.js";
import { Remark } from "../gen/speed/station_piqi.js";

const OUTSIDE = {
  "outer.piqi": ".record [ .name outer ]",
  "outer.proto": 'syntax = "proto3"; message Outer {}',
};

/** The paths that `gen` would write for a schema in `in/`, which has others beside that folder. */
async function pathsFor(name, text) {
  const root = folder({ ...OUTSIDE, [`in/${name}`]: text });
  const files = await generate([join(root, "in", name)], { includes: [join(root, "in")], includeImports: true });
  return files.map(({ path }) => path);
}

test.each([
  ["a.piqi", ".module ../../a", /invalid (module )?name/],
  ["a.piqi", ".module /a", /invalid (module )?name/],
  ["a.piqi", ".import [ .module ../outer ]", /invalid (module )?name/],
  ["a.piqi", ".include [ .module ../outer ]", /invalid (module )?name/],
  ["a.proto", 'syntax = "proto3"; import "../outer.proto";', /not allowed|not found/],
])("%s cannot lead out of its folder with %s", async (name, text, message) => {
  await expect(pathsFor(name, text)).rejects.toThrow(message);
});

test("what a schema says of itself does not choose the file that is written", async () => {
  const text = '.module elsewhere/b .protobuf-package "../../c" .record [ .name a ]';
  expect(await pathsFor("a.piqi", text)).toEqual(["a_piqi.ts"]);
});

test("XML holds the characters of its specification's Char production, and refuses the others", () => {
  const isChar = (code) =>
    [9, 10, 13].includes(code) ||
    (code >= 0x20 && code <= 0xd7ff) ||
    (code >= 0xe000 && code <= 0xfffd) ||
    code > 0xffff;
  const edges = [0xd7ff, 0xd800, 0xdfff, 0xe000, 0xfffd, 0xfffe, 0xffff, 0x10000, 0x10ffff];
  for (const code of [...Array(0xa1).keys(), ...edges]) {
    const text = `a${String.fromCodePoint(code)}b`;
    if (isChar(code)) expect(Remark.parse(Remark.gen(text, xml), xml)).toBe(text);
    else expect(() => Remark.gen(text, xml)).toThrow(GenError);
  }
});
