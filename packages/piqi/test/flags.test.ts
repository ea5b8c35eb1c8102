import { codecOf } from "#ir";
import { getopt, piq } from "piqits/runtime/piq";
import { expect, test } from "vitest";
import { startConversion } from "../../convert/src/index.js";
import { load } from "./support.js";

const { loader, type } = load(`
  .record [ .name dial .field [ .name loud .optional ] .field [ .name steps .type bool .repeated ] ]
  .record [ .name lamp .field [ .name lit .optional ] .field [ .name wired .type bool ] ]
  .record [ .name door .field [ .name open .optional .piq-positional false ] .field [ .name shut .optional ] ]
`);

test.each([
  ["dial", "true", { loud: true }],
  ["dial", "false", { loud: false }],
  ["dial", "true false", { loud: true, steps: [false] }],
  ["dial", "false true true", { loud: false, steps: [true, true] }],
  ["lamp", "true", { lit: false, wired: true }],
  ["lamp", "false true", { lit: true, wired: false }],
  ["door", "true", { open: false, shut: true }],
])("a flag of %s takes its turn at the bare booleans %s", async (name, words, expected) => {
  const codec = codecOf(type(name));
  expect(codec.parse(`[ ${words} ]`, piq)).toEqual(codec.make(expected));
  expect(getopt(codec, words.split(" "))).toEqual(codec.make(expected));

  const conversion = await startConversion({ file: "in.piq", to: "json", type: `m/${name}`, strict: true, loader });
  const json = Buffer.concat([conversion.push(Buffer.from(`[ ${words} ]`)), conversion.end()]);
  expect(JSON.parse(json.toString())).toEqual({ piqi_type: `m/${name}`, ...expected });
});

test("a flag that is named leaves the bare booleans to the others", () => {
  expect(codecOf(type("dial")).parse("[ false .loud ]", piq)).toEqual({ loud: true, steps: [false] });
});
