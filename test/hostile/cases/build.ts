// The cases of a `suite` share a function `read(input, options)`, whose options may raise `maxDepth`.
//   past:  [name, input(), the message]  beyond a limit. `NESTED` also has it read with a raised `maxDepth`.
//   large: [name, input(size), the message, if it is refused]  within the limits, and about `size` bytes long.
import { parseStream } from "piqits/runtime";
import { registry } from "../fixtures.js";
import { varint } from "../mutate.js";

export const LEVELS = 200_000;
export const NESTED = /nested deeper than \d+ levels/;
export const DIGITS = "7".repeat(1_000_000);
export const TWO_GB = 2 ** 31 - 1;

export const open = (text) => text.repeat(LEVELS);
export const fill = (size, text) => text.repeat(Math.ceil(size / text.length));
export const nest = (levels, before, core, after) => before.repeat(levels) + core + after.repeat(levels);

/** Like `fill`, with a number of its own in place of each `#`. */
export function numbered(size, text) {
  const count = Math.ceil(size / text.replaceAll("#", "000000").length);
  return Array.from({ length: count }, (_, i) => text.replaceAll("#", String(100_000 + i))).join("");
}

export const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
export const fillHex = (size, digits) => hex(fill(2 * size, digits.replaceAll(" ", "")));
export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const field = (number, body) => join(varint(number * 8 + 2), varint(Buffer.byteLength(body)), body);

/** A packet of Piqi-RPC's pipes. */
export function packet(reference, ...parts) {
  const bytes = join(Buffer.alloc(6), reference, ...parts);
  bytes.writeUInt32BE(bytes.length - 4);
  bytes.writeUInt16BE(reference.length, 4);
  return bytes;
}

/** `levels` messages inside each other, with true lengths. `heads(size)` gives what goes before one of that size. */
export function nestBytes(levels, heads, core = Buffer.alloc(0)) {
  const parts = [core];
  for (let size = core.length; parts.length <= levels; size += parts.at(-1).length) parts.push(heads(size));
  return Buffer.concat(parts.reverse());
}

export const nestField = (levels, number, core) =>
  nestBytes(levels, (size) => join(varint(number * 8 + 2), varint(size)), core);

/** `text.Doc`s, each in the `Any` of the one before. */
export function anyChain(levels, core) {
  const url = field(1, "a/text.Doc");
  return nestBytes(
    levels,
    (size) => {
      const head = join(url, [0x12], varint(size));
      return join(hex("9201"), varint(head.length + size), head);
    },
    core,
  );
}

/** Reads a value, with a listener for warnings, and writes it again. */
export const through =
  (codec, format, fixed = {}) =>
  (input, raised) => {
    const options = { registry, onWarning() {}, ...fixed, ...raised };
    codec.gen(codec.parse(input, format, options), format, options);
  };

export function* chunksOf(input, size) {
  const bytes = Buffer.from(input);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads a stream that comes in chunks of `size` bytes. */
export const streamed =
  (codec, format, size, fixed = {}) =>
  async (input, raised) => {
    const values = parseStream(codec, chunksOf(input, size), format, { registry, onWarning() {}, ...fixed, ...raised });
    while (!(await values.next()).done);
  };

/** Cases that share a way of reading. */
export const suite = (parser, read, { past = [], large = [] }) => [
  ...past.map(([name, input, refusal]) => ({ parser, name, read, input, refusal, past: true })),
  ...large.map(([name, input, refusal]) => ({ parser, name, read, input, refusal, past: false })),
];

/** A message of Connect or gRPC-Web, after its flags and its length. */
export function envelope(data, flags = 0, length = Buffer.from(data).length) {
  const head = Buffer.from([flags, 0, 0, 0, 0]);
  head.writeUInt32BE(length, 1);
  return Buffer.concat([head, Buffer.from(data)]);
}
