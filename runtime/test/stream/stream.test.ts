import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { GenError, ParseError, genStream, json, parseStream, pb, piq, textproto } from "../../src/index.js";
import { optional, record } from "../../src/schema.js";

const Note = record("Note", {
  id: optional(1, "int32"),
  text: optional(2, "string"),
  blob: optional(3, "bytes"),
  reply: optional(4, () => Note),
});

const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
const utf8 = (text) => new TextEncoder().encode(text);

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

const failure = (iterable) => collect(iterable).catch((error) => error);

function* cut(input, size) {
  for (let at = 0; at < input.length; at += size) yield input.slice(at, at + size);
}

const notes = [{ id: 150 }, {}, { text: "é😀".repeat(30) }, { blob: bytes("010203") }, {}];
const delimited = bytes(`03 089601  00  b701 12b401${"c3a9f09f9880".repeat(30)}  05 1a03010203  00`);

describe("a binary stream", () => {
  test("has each value after its length", async () => {
    expect(new Uint8Array(Buffer.concat(await collect(genStream(Note, notes))))).toEqual(delimited);
  });

  test.each([1, 2, 3, 7, 100, 1000])("is read in chunks of %i bytes", async (size) => {
    expect(await collect(parseStream(Note, cut(delimited, size)))).toEqual(notes);
  });

  test.each([2, 50, 1000])("keeps its values when the source reuses a buffer of %i bytes", async (size) => {
    function* reusing() {
      const buffer = Buffer.alloc(size);
      for (const chunk of cut(delimited, size)) {
        buffer.set(chunk);
        yield buffer.subarray(0, chunk.length);
        buffer.fill(0xff);
      }
    }
    expect(await collect(parseStream(Note, reusing()))).toEqual(notes);
  });

  test("carries a value that spans many chunks", async () => {
    const blob = Uint8Array.from({ length: 300_000 }, (_, i) => i % 251);
    const [chunk] = await collect(genStream(Note, [{ blob }]));
    const [note] = await collect(parseStream(Note, chunk));
    expect(Buffer.compare(note.blob, blob)).toBe(0);
  });

  test.each([
    ["03 089601 05 0801", 4, "the stream ends after 2 of a value's 5 bytes"],
    ["00 80", 1, "the stream ends inside the length of a value"],
    ["00 8080808008", 1, "a value of the stream is larger than 67108864 bytes (see maxSize)"],
    ["80".repeat(11), 0, "the length of a value is not a valid varint"],
  ])("refuses %s", async (hex, offset, reason) => {
    expect(await failure(parseStream(Note, [bytes(hex)]))).toMatchObject({ name: "ParseError", offset, reason });
  });

  test("gives the values before a bad one, whose offset counts from the start of the stream", async () => {
    const stream = parseStream(Note, bytes("03 089601 04 2202 0880"));
    expect((await stream.next()).value).toEqual({ id: 150 });
    expect(await failure(stream)).toMatchObject({
      name: "ParseError",
      offset: 9,
      path: expect.stringMatching(/^reply/),
    });
  });

  test("refuses text for chunks", async () => {
    expect((await failure(parseStream(Note, ["\x00"]))).message).toMatch(/^expected bytes, found text/);
  });
});

describe("a text stream", () => {
  test("is JSON lines", async () => {
    expect(await collect(genStream(Note, [{ id: 1 }, {}], json))).toEqual(['{"id":1}\n', "{}\n"]);
  });

  test.each([json, piq])("in $name is read from strings or bytes, cut anywhere", async (format) => {
    const text = (await collect(genStream(Note, notes, format))).join("");
    for (const input of [text, utf8(text), Buffer.from(`\uFEFF${text}`, "utf16le")]) {
      for (const size of [1, 3, 1000])
        expect(await collect(parseStream(Note, cut(input, size), format))).toEqual(notes);
    }
  });

  test("counts lines from the start of the stream", async () => {
    const error = await failure(parseStream(Note, cut('{}\n{}\n{"id":true}\n', 2), json));
    expect(error).toMatchObject({ name: "ParseError", line: 3, column: 7, path: "id" });
  });

  test("refuses a character that the end cuts short", async () => {
    expect((await failure(parseStream(Note, [utf8("{}\né").subarray(0, -1)], json))).message).toMatch(
      /not valid UTF-8/,
    );
  });

  test("is refused by a format that has none", async () => {
    expect((await failure(genStream(Note, [], textproto))).message).toMatch(/"textproto" has no way to separate/);
    expect((await failure(parseStream(Note, [], textproto))).message).toMatch(/"textproto" has no way to separate/);
  });
});

describe.each([pb, json])("a stream of $name", (format) => {
  const write = (values, options) => collect(genStream(Note, values, format, options));

  test("limits one value, not the whole", async () => {
    const many = Array.from({ length: 100 }, (_, id) => ({ id }));
    expect(await collect(parseStream(Note, await write(many), format, { maxSize: 20 }))).toEqual(many);
    const large = [{ text: "x".repeat(30) }];
    expect((await failure(parseStream(Note, await write(large), format, { maxSize: 20 }))).message).toMatch(/maxSize/);
    await expect(write(large, { maxSize: 20 })).rejects.toThrow(GenError);
  });

  test("passes options to the format", async () => {
    const deep = [{ reply: { reply: {} } }];
    await expect(write(deep, { maxDepth: 2 })).rejects.toThrow(/deeper than 2/);
    expect(await failure(parseStream(Note, await write(deep), format, { maxDepth: 2 }))).toBeInstanceOf(ParseError);
  });

  test("goes through the gen and parse of a wrapped module", async () => {
    const Wrapped = {
      ...Note,
      gen: ({ id }, ...rest) => Note.gen({ id: id * 2 }, ...rest),
      parse: (...args) => Note.parse(...args).id + 1,
    };
    expect(await collect(parseStream(Wrapped, genStream(Wrapped, [{ id: 1 }, { id: 5 }], format), format))).toEqual([
      3, 11,
    ]);
  });

  test("takes no more from its source than it needs, and releases it", async () => {
    const state = { taken: 0, released: false };
    function* endless() {
      try {
        for (;;) yield { id: state.taken++ };
      } finally {
        state.released = true;
      }
    }
    for await (const { id } of parseStream(Note, genStream(Note, endless(), format), format)) if (id === 4) break;
    expect(state).toEqual({ taken: 5, released: true });
  });

  test("destroys a Node stream and cancels a web stream that it leaves early", async () => {
    const chunks = await write(notes);
    const cancelled = [];
    const web = (name) =>
      new ReadableStream({ pull: (to) => to.enqueue(chunks[0]), cancel: () => void cancelled.push(name) });
    const [node, iterable, readerOnly] = [Readable.from(chunks), web("iterable"), web("reader")];
    for (const source of [node, iterable, { getReader: () => readerOnly.getReader() }]) {
      const stream = parseStream(Note, source, format);
      expect((await stream.next()).value).toEqual({ id: 150 });
      await stream.return();
    }
    expect([node.destroyed, cancelled, readerOnly.locked]).toEqual([true, ["iterable", "reader"], false]);
  });

  test("refuses a source that is none, and passes on a source's own error", async () => {
    expect(await failure(parseStream(Note, null, format))).toBeInstanceOf(ParseError);
    expect(await failure(parseStream(Note, [1], format))).toBeInstanceOf(ParseError);
    expect(await failure(genStream(Note, {}, format))).toBeInstanceOf(GenError);
    const broken = new Error("disk");
    expect(await failure(parseStream(Note, new ReadableStream({ pull: (to) => to.error(broken) }), format))).toBe(
      broken,
    );
  });
});
