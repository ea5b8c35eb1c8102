// What a user's code or the engine throws reaches the caller as the cause of one of our errors.
import { constants } from "node:buffer";
import { GenError, ParseError, fromJsonValue, genStream, parseStream } from "piqits/runtime";
import { pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { alias, optional, record, repeated, required } from "piqits/runtime/schema";
import { describe, expect, test } from "vitest";
import { collect, failure } from "../services/support.js";
import { thrown } from "../support/modes.js";

const cause = new RangeError("an odd number");
function even(number) {
  if (number % 2 !== 0) throw cause;
  return number;
}
const Evens = record("Evens", { items: repeated(1, alias("Even", "int32", { encode: even, decode: even })) });
const Numbers = record("Evens", { items: repeated(1, "int32") });
const FAILED = { code: "conversion_failed", path: "items[1]", reason: "an odd number", cause };

const Chain = record("Chain", { next: optional(1, () => Chain) });
const Texts = record("Texts", { items: repeated(1, "string") });

describe.each([pb, protoJson, piqiJson, textproto, xml, piq])("in $name", (format) => {
  test("a conversion that throws is the cause, in both directions", () => {
    const value = { items: [2, 3] };
    const errors = [
      thrown(() => Evens.gen(value, format)),
      thrown(() => Evens.parse(Numbers.gen(value, format), format)),
    ];
    expect(errors).toMatchObject([FAILED, FAILED]);
    expect(errors.map((error) => [error.constructor, error.cause === cause])).toEqual([
      [GenError, true],
      [ParseError, true],
    ]);
  });

  test("so is a getter that throws", () => {
    const value = Object.defineProperty({}, "next", { get: () => even(1) });
    expect(thrown(() => Chain.gen({ next: value }, format))).toMatchObject({
      name: "GenError",
      path: "next.next",
      cause,
    });
  });

  test("a conversion is not blamed for a required field that its record lacks", () => {
    const Name = record("Name", { text: required(1, "string") });
    const Upper = alias("Upper", Name, { encode: (text) => ({ text }), decode: ({ text }) => text.toUpperCase() });
    const input = record("Holder", { name: optional(1, Chain) }).gen({ name: {} }, format);
    const error = thrown(() => record("Holder", { name: optional(1, Upper) }).parse(input, format));
    expect([error.code, error.path]).toEqual(["missing_field", "name.text"]);
  });

  test("the end of the stack is the cause under a raised maxDepth", () => {
    const loop = {};
    loop.next = loop;
    const error = thrown(() => Chain.gen(loop, format, { maxDepth: Infinity }));
    expect([error.constructor, error.code, error.cause instanceof Error]).toEqual([GenError, "too_deep", true]);
  });

  test.runIf(format !== pb)("a text longer than the engine's longest string is too large", () => {
    const text = "a".repeat(1 << 20);
    const items = Array(Math.ceil(constants.MAX_STRING_LENGTH / text.length)).fill(text);
    const error = thrown(() => Texts.gen({ items }, format));
    expect([error.constructor, error.code, error.cause instanceof Error]).toEqual([GenError, "too_large", true]);
  });

  test.runIf(format !== textproto)("a stream keeps the code and the cause", async () => {
    const chunks = await collect(genStream(Numbers, [{ items: [2] }, { items: [2, 3] }], format));
    expect(await failure(collect(parseStream(Evens, chunks, format)))).toMatchObject(FAILED);
    expect((await failure(collect(parseStream(Numbers, chunks, format, { maxSize: 2 })))).code).toBe("too_large");
  });

  test.runIf(format !== textproto)("maxMemory counts each value of a stream on its own", async () => {
    const values = Array(50).fill({ items: ["a".repeat(1000)] });
    const written = await collect(genStream(Texts, values, format));
    const chunks = [format === pb ? Buffer.concat(written) : written.join("")];
    expect(await collect(parseStream(Texts, chunks, format, { maxMemory: 2000 }))).toEqual(values);
    expect((await failure(collect(parseStream(Texts, chunks, format, { maxMemory: 900 })))).code).toBe("memory_limit");
  });
});

test("plain JSON data keeps them too", () => {
  expect(thrown(() => fromJsonValue(Evens, { items: [2, 3] }))).toMatchObject(FAILED);
});

test("what onWarning throws passes as it is", () => {
  const options = { onWarning: () => even(1) };
  expect(thrown(() => Numbers.parse('{"x":1}', piqiJson, options))).toBe(cause);
});
