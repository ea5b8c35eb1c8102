import { alias, record, required } from "piqits/runtime/schema";
import { describe, expect, test } from "vitest";
import * as platform from "../../runtime/src/binary/platform.js";
import { createReader } from "../../runtime/src/binary/reader.js";
import * as web from "../../runtime/src/binary/web.js";

const texts = Array.from({ length: 260 }, (_, length) => "abcdefghij".repeat(26).slice(0, length)).flatMap((text) => [
  text,
  `${text}é`,
  `\uFEFF${text}😀`,
]);

describe.each([
  ["Node", platform, 255],
  ["web", web, 63],
])("%s primitives", (_, { decodeShort, decodeUtf8, encodeUtf8 }, longest) => {
  test("decode neighbouring strings of every short length", () => {
    const r = createReader(new Uint8Array(Buffer.from(texts.join(""))), 1);
    let at = 0;
    for (const text of texts) {
      const [start, stop] = [at, (at += Buffer.byteLength(text))];
      expect(decodeUtf8(r.buf, start, stop)).toBe(text);
      expect(decodeShort(r, start, stop)).toBe(/^[a-j]*$/.test(text) && text.length <= longest ? text : undefined);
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

test("a text that is taken for ASCII, and is not, harms neither itself nor the field after it", () => {
  const { gen, parse } = record("Pair", { first: required(1, "string"), second: required(2, "string") });
  for (const odd of ["", "é", "€", "😀"]) {
    for (let at = 0; at <= 60; at++) {
      // Enough ASCII first that the writer expects more.
      for (let warm = 0; warm < 10; warm++) gen({ first: "a".repeat(60), second: "bcd" });
      const value = { first: "a".repeat(at) + odd + "a".repeat(60 - at), second: "bcd" };
      const first = Buffer.from(value.first);
      expect([...gen(value)]).toEqual([0x0a, first.length, ...first, 0x12, 3, 0x62, 0x63, 0x64]);
      expect(parse(gen(value))).toEqual(value);
    }
  }
});

test("a parse inside a conversion leaves the outer one its input", () => {
  const Inner = record("Inner", { text: required(1, "string") });
  const inner = Inner.gen({ text: "x".repeat(200) });
  const Packed = alias("Packed", "bytes", { encode: () => Uint8Array.of(0), decode: () => Inner.parse(inner) });
  const Outer = record("Outer", { inner: required(1, Packed), after: required(2, "string") });
  const value = { inner: { text: "x".repeat(200) }, after: "é".repeat(20) };
  // The outer text lies where the inner input has ASCII.
  expect(Outer.parse(Outer.gen(value))).toEqual(value);
});
