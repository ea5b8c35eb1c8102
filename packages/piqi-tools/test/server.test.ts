// Requests are put together by hand from the field numbers that Piqi's libraries use.
import { expect, test } from "vitest";
import { createServer } from "../src/index.js";

const [PIQ, JSON_, PB, XML] = [1, 2, 3, 4];
const [PRETTY, OMIT, STRICT, FRAMELESS_OUT, FRAMELESS_IN, RELAXED] = [5, 6, 7, 8, 9, 10];

const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);
const number = (field, value) => [field << 3, value];
const block = (field, data) => [(field << 3) | 2, ...varint(Buffer.from(data).length), ...Buffer.from(data)];
const packet = (payload) => Buffer.from([0, 0, (payload.length + 3) >> 8, payload.length + 3, 0, 1, 7, ...payload]);
const call = (name, input) => packet([...block(1, name), ...(input ? block(2, input) : [])]);
const add = (format, ...modules) => call("add-piqi", [...number(1, format), ...modules.flatMap((m) => block(2, m))]);
const convert = (type, data, from, to, ...options) =>
  call("convert", [
    ...[...block(1, type), ...block(2, data), ...number(3, from), ...number(4, to)],
    ...options.flatMap((option) => number(...option)),
  ]);

/** What follows the tag and the length of a message's only field. */
const inside = (bytes) => bytes.subarray(bytes.findIndex((byte, i) => i > 0 && byte < 128) + 1);

async function answers(requests, options) {
  const input = (async function* () {
    yield* requests;
  })();
  const all = [];
  for await (const bytes of createServer(options)(input)) {
    const payload = Buffer.from(bytes).subarray(6 + bytes[5]);
    const kind = ["", "done", "ok", "error", "refused"][payload[0] >> 3];
    all.push(kind === "done" ? kind : `${kind}: ${inside(inside(payload)).toString("latin1")}`);
  }
  return all;
}

const UNITS = ".module units .alias [ .name gram .type int ]";
const BOX = `:piqi [ .module box .import [ .module units ] .record [ .name box .field [ .type units/gram ]
  .field [ .name label .type string .optional .default "none" ] .field [ .name note .type string .optional ] ] ]`;
const SETUP = add(PIQ, BOX, `[ ${UNITS} ]`);
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

test("a ping is answered under the caller's reference", async () => {
  const output = [];
  for await (const bytes of createServer()(ReadableStream.from([call("ping")]))) output.push(...bytes);
  expect(output).toEqual([0, 0, 0, 5, 0, 1, 7, 8, 1]);
});

test.each([
  ['{"gram":-2}', JSON_, PB, [], "\x08\x03"],
  ['{"gram":17179869184}', JSON_, PB, [], "\x08\x80\x80\x80\x80\x80\x01"],
  ["\x08\x04", PB, JSON_, [], '{ "gram": 2, "label": "none" }'],
  [
    "\x08\x04",
    PB,
    JSON_,
    [
      [PRETTY, 0],
      [OMIT, 0],
    ],
    '{"gram":2,"label":"none","note":null}',
  ],
  ["\x08\x04", PB, XML, [[PRETTY, 0]], `${DECLARATION}<value><gram>2</gram><label>none</label></value>`],
  ["<value><gram>2</gram><odd/></value>", XML, PIQ, [], ":box/box [ .gram 2 ]\n"],
  ["[ 2 ]", PIQ, PIQ, [], "[ .gram 2 ]\n"],
  [":box/box [ 2 ]", PIQ, PIQ, [[FRAMELESS_OUT, 1]], ".gram 2\n"],
  [
    "2 .note hi",
    PIQ,
    PB,
    [
      [FRAMELESS_IN, 1],
      [RELAXED, 1],
    ],
    "\x08\x04\x1a\x02hi",
  ],
])("converts %j from format %i to %i with %j", async (data, from, to, options, expected) => {
  expect(await answers([SETUP, convert("box/box", data, from, to, ...options)])).toEqual(["done", `ok: ${expected}`]);
});

test.each([JSON_, PB, XML])("a module that is converted to format %i can be added in it", async (format) => {
  const [module] = await answers([convert("piqi", `[ ${UNITS} ]`, PIQ, format)]);
  const use = convert("units/gram", "1", PIQ, PB);
  expect(await answers([use, add(format, Buffer.from(module.slice(4), "latin1")), use])).toEqual([
    'error: module "units" is not among those that were given',
    "done",
    "ok: \x08\x02",
  ]);
});

test.each([
  ["an unknown type", convert("box/bax", "", PB, PIQ), /^error: unknown type "box\/bax".*box\/box/],
  ["bad text", convert("box/box", '{"gram":"x"}', JSON_, PB), /^error: input:1:9: gram: expected/],
  ["bad binary", convert("box/box", [8], PB, PIQ), /^error: input: /],
  ["no data", convert("box/box", "", PIQ, PB), /^error: input:1:1: expected a value/],
  [
    "an unknown field, if strict",
    convert("box/box", "[ 1 .x 2 ]", PIQ, PB, [STRICT, 1]),
    /^error: input:1:5: .*unknown/,
  ],
  ["what the output cannot hold", convert("box/box", '[ 1 "\\x01" ]', PIQ, XML), /^error: label: /],
  [
    "a broken module",
    add(PIQ, "[ .module units .alias [ .name gram .type itn ] ]"),
    /^error: input:1:\d+: unknown type/,
  ],
  ["a value for a module", add(PIQ, ":int 1"), /^error: input:1:1: expected a module/],
  ["an unknown function", call("pong"), /^refused: /],
  ["a missing input", call("convert"), /^refused: /],
  ["an input that lacks a field", call("convert", block(1, "int")), /^refused: .*data/s],
  ["a packet that is no request", packet([0xff]), /^refused: .*could not be read/s],
  ["a request that is too large", convert("string", "x".repeat(2000), PIQ, PB), /^refused: .*1000/s],
])("says what is wrong with %s, and goes on as before", async (_, request, message) => {
  const all = await answers([SETUP, request, convert("box/box", "[ 1 ]", PIQ, PB)], { maxSize: 1000 });
  expect(all).toEqual(["done", expect.stringMatching(message), "ok: \x08\x02"]);
});

test("a module that is added again changes those that import it", async () => {
  const use = convert("box/box", "[ 1 ]", PIQ, PB);
  const unsigned = add(PIQ, `[ ${UNITS.replace("int", "uint")} ]`);
  expect(await answers([SETUP, use, unsigned, use])).toEqual(["done", "ok: \x08\x02", "done", "ok: \x08\x01"]);
});
