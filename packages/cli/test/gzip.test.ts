import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Unzipped } from "../src/gzip.js";

async function* pieces(bytes, step) {
  for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
}

async function read(bytes, step = 1 << 16) {
  const chunks = [];
  for await (const chunk of new Unzipped(pieces(bytes, step), "in").chunks) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const TEXT = Buffer.from("one line\n".repeat(10));
const ZIPPED = gzipSync(TEXT);

test.each([1, 3, ZIPPED.length, 1000])(
  "gzip is expanded from pieces of %i bytes, member after member",
  async (step) => {
    expect(await read(ZIPPED, step)).toEqual(TEXT);
    expect(await read(gzipSync(""), step)).toEqual(Buffer.alloc(0));
    expect(await read(Buffer.concat([ZIPPED, ZIPPED, Buffer.alloc(9)]), step)).toEqual(Buffer.concat([TEXT, TEXT]));
  },
);

test.each([
  ["nothing", ""],
  ["one byte of the mark", "1f"],
  ["a delimited message that starts with the group 129", `1f 8b08 0a19${"61".repeat(25)} 8c08`],
])("%s is no gzip", async (_name, digits) => {
  const bytes = Buffer.from(digits.replaceAll(" ", ""), "hex");
  for (const step of [1, 100]) expect(await read(bytes, step)).toEqual(bytes);
});

test("gzip that is cut anywhere is an error", async () => {
  for (let length = 2; length < ZIPPED.length; length++) {
    await expect(read(ZIPPED.subarray(0, length))).rejects.toThrow("in: the gzip data is cut short");
  }
});

test("a wrong checksum is an error, and so is whatever follows the end", async () => {
  const damaged = Buffer.from(ZIPPED);
  damaged[damaged.length - 6] ^= 1;
  await expect(read(damaged)).rejects.toThrow("in: the gzip data is corrupt: incorrect data check");
  for (const step of [1, 1000]) {
    await expect(read(Buffer.concat([ZIPPED, TEXT]), step)).rejects.toThrow(/^in: .*gzip data/);
    await expect(read(Buffer.concat([ZIPPED, Buffer.alloc(1), TEXT]), step)).rejects.toThrow(/^in: other data follows/);
  }
});

test("a small piece that expands to much comes out in small pieces", async () => {
  let [size, largest] = [0, 0];
  for await (const { length } of new Unzipped(pieces(gzipSync(Buffer.alloc(4 << 20)), 1 << 16), "in").chunks) {
    size += length;
    largest = Math.max(largest, length);
  }
  expect(size).toBe(4 << 20);
  expect(largest).toBeLessThanOrEqual(1 << 18);
});
