import { describe, expect, test } from "vitest";
import * as platform from "../../runtime/src/binary/platform.js";
import { createReader } from "../../runtime/src/binary/reader.js";
import * as web from "../../runtime/src/binary/web.js";

const texts = Array.from({ length: 70 }, (_, length) => "abcdefghij".repeat(7).slice(0, length)).flatMap((text) => [
  text,
  `${text}é`,
  `\uFEFF${text}😀`,
]);

describe.each([
  ["Node", platform],
  ["web", web],
])("%s primitives", (_, { decodeShort, decodeUtf8, encodeUtf8 }) => {
  test("decode neighbouring strings of every short length", () => {
    const r = createReader(new Uint8Array(Buffer.from(texts.join(""))), 1);
    let at = 0;
    for (const text of texts) {
      const [start, stop] = [at, (at += Buffer.byteLength(text))];
      expect(decodeUtf8(r.buf, start, stop)).toBe(text);
      expect(decodeShort(r, start, stop)).toBe(/^[a-j]{0,63}$/.test(text) ? text : undefined);
    }
  });

  test("decode any bytes as TextDecoder does", () => {
    const edges = [
      0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff,
    ];
    const standard = new TextDecoder("utf-8", { ignoreBOM: true });
    const wrong = [];
    for (let n = 0; n < edges.length ** 4; n++) {
      const bytes = Uint8Array.from(
        [0, 1, 2, 3],
        (place) => edges[Math.floor(n / edges.length ** place) % edges.length],
      );
      const size = n % 7 === 0 ? 3 : 4;
      if (decodeUtf8(bytes, 0, size) !== standard.decode(bytes.subarray(0, size))) wrong.push(bytes);
    }
    expect(wrong).toEqual([]);
  });

  test("encode", () => {
    for (const text of texts) {
      const buf = new Uint8Array(5 + text.length * 3);
      const size = encodeUtf8(buf, 5, text);
      expect(buf.slice(5, 5 + size)).toStrictEqual(new Uint8Array(Buffer.from(text)));
    }
  });
});
