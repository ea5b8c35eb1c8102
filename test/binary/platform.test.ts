import { describe, expect, test } from "vitest";
import * as platform from "../../runtime/src/pb/platform.js";
import { createReader } from "../../runtime/src/pb/reader.js";
import * as web from "../../runtime/src/pb/web.js";

const texts = Array.from({ length: 70 }, (_, length) => "abcdefghij".repeat(7).slice(0, length)).flatMap((text) => [
  text,
  `${text}é`,
  `\uFEFF${text}😀`,
]);

describe.each([
  ["Node", platform],
  ["web", web],
])("%s primitives", (_, { decodeUtf8, encodeUtf8, copyFrom }) => {
  test("decode neighbouring strings of every short length", () => {
    const r = createReader(new Uint8Array(Buffer.from(texts.join(""))), 1);
    let at = 0;
    expect(texts.map((text) => decodeUtf8(r, at, (at += Buffer.byteLength(text))))).toEqual(texts);
  });

  test("encode and copy", () => {
    for (const text of texts) {
      const buf = new Uint8Array(5 + text.length * 3);
      const size = encodeUtf8(buf, 5, text);
      const copy = copyFrom(buf.subarray(0, 5 + size), 5);
      buf.fill(0);
      expect(copy).toStrictEqual(new Uint8Array(Buffer.from(text)));
    }
  });
});
