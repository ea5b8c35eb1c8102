// What stands in for TextDecoder, TextEncoder and isWellFormed, against Node's own.
import "./built-ins.js";
import { isUtf8 } from "node:buffer";
import { expect, onTestFinished, test, vi } from "vitest";
import { strictUtf8 } from "../../runtime/src/binary/strict-utf8.js";
import * as web from "../../runtime/src/binary/web.js";
import { firstLoneSurrogate, isWellFormed, toWellFormed } from "../../runtime/src/core/unicode.js";

/** Each list of up to `longest` of the items. */
function listsOf(items, longest) {
  if (longest === 0) return [[]];
  const shorter = listsOf(items, longest - 1);
  return [[], ...items.flatMap((item) => shorter.map((rest) => [item, ...rest]))];
}

test("any bytes are read, replaced and refused as the standard says", () => {
  const edges = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xf8];
  const inputs = [...listsOf(edges, 4), [0xef, 0xbf, 0xbd], [0xef, 0xbb, 0xbf], [0xf8, 0x88, 0x80, 0x80, 0x80]];
  const wrong = inputs.filter((list) => {
    const bytes = Buffer.from(list);
    const text = bytes.toString();
    return web.decodeUtf8(bytes, 0, list.length) !== text || strictUtf8(bytes) !== (isUtf8(bytes) ? text : undefined);
  });
  expect(wrong).toEqual([]);
});

test("every character is written and read", () => {
  let text = "";
  for (let code = 0; code <= 0x10ffff; code += code < 0x11000 ? 1 : 63) {
    if (code < 0xd800 || code > 0xdfff) text += String.fromCodePoint(code);
  }
  text += "\u{10ffff}";
  const buf = new Uint8Array(5 + text.length * 3);
  const stop = 5 + web.encodeUtf8(buf, 5, text);
  expect(Buffer.from(text).equals(buf.subarray(5, stop))).toBe(true);
  expect(web.decodeStrictly(buf, 5, stop) === text).toBe(true);
});

test("lone surrogates are found and replaced", () => {
  for (const units of listsOf(["a", "\ud800", "\udbff", "\udc00", "\udfff"], 4)) {
    const text = units.join("");
    const mended = Buffer.from(text).toString();
    expect([isWellFormed(text), toWellFormed(text), firstLoneSurrogate(text)]).toEqual([
      mended === text,
      mended,
      mended.indexOf("\uFFFD"),
    ]);
  }
});

test("a polyfill that takes no options, or has no encodeInto, is passed over", async () => {
  class Careless {
    decode = () => "wrong";
    encode = () => Uint8Array.of(0);
  }
  vi.stubGlobal("TextDecoder", Careless).stubGlobal("TextEncoder", Careless).resetModules();
  onTestFinished(() => void vi.unstubAllGlobals());
  const { decodeStrictly, encodeUtf8 } = await import("../../runtime/src/binary/web.js");
  const buf = new Uint8Array(3);
  expect([encodeUtf8(buf, 0, "ë"), ...buf]).toEqual([2, 0xc3, 0xab, 0]);
  expect([decodeStrictly(buf, 0, 2), decodeStrictly(buf, 0, 1)]).toEqual(["ë", undefined]);
});
