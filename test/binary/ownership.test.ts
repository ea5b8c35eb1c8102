// What gen returns is handed to other people's code, which looks at `buffer` and may detach it.
import axios from "axios";
import { genStream } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { collect, listen } from "../services/support.js";
import { bothModes, hex } from "../support/modes.js";

const modes = await bothModes("core/kinds3");

/** `Leaf` with a text of `length` letters, encoded by hand. */
function leafBytes(length, letter) {
  const prefix = length < 128 ? [length] : [(length & 127) | 128, length >> 7];
  return Uint8Array.from([0x0a, ...prefix, ...Buffer.from(letter.repeat(length))]);
}

const transfer = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

describe.each(modes)("optimize=%s", (_, { Kinds, Leaf }) => {
  const leaf = (length, letter) => Leaf.make({ text: letter.repeat(length) });

  test.each([0, 1, 62, 63, 100, 998, 4000, 9000, 3_000_000])(
    "a text of %i letters gets its own buffer",
    async (length) => {
      const [chunk] = await collect(genStream(Leaf, [leaf(length, "a")]));
      for (const bytes of [Leaf.gen(leaf(length, "a")), chunk]) {
        expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, bytes.length]);
      }
    },
  );

  test("axios sends the message and nothing else", async () => {
    const url = await listen(async (request, response) => response.end(Buffer.concat(await request.toArray())));
    Leaf.gen(leaf(100, "s"));
    const { data } = await axios.post(url, Leaf.gen(leaf(100, "a")), { responseType: "arraybuffer", proxy: false });
    expect(new Uint8Array(data)).toEqual(leafBytes(100, "a"));
  });

  test("a byte stream takes results and chunks, and harms no other", async () => {
    const earlier = Leaf.gen(leaf(100, "a"));
    const chunks = [Leaf.gen(leaf(100, "b")), ...(await collect(genStream(Leaf, [leaf(100, "c"), leaf(200, "d")])))];
    const stream = new ReadableStream({
      type: "bytes",
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk);
        controller.close();
      },
    });
    const sent = [...leafBytes(100, "b"), 102, ...leafBytes(100, "c"), 0xcb, 1, ...leafBytes(200, "d")];
    expect([...Buffer.concat(await collect(stream))]).toEqual(sent);
    expect(earlier).toStrictEqual(leafBytes(100, "a"));
    expect(Leaf.gen(leaf(100, "e"))).toStrictEqual(leafBytes(100, "e"));
    expect(Buffer.from("still works").toString()).toBe("still works");
  });

  test("transferring an unset bytes field harms no other value", () => {
    const other = Kinds.parse(hex("1801"));
    transfer(Kinds.make().plainBytes);
    transfer(Kinds.parse(hex("")).plainBytes.subarray());
    transfer(Kinds.gen(Kinds.make()));
    for (const { plainBytes } of [other, structuredClone(other), Kinds.make()]) {
      expect([plainBytes.slice(), new Uint8Array(plainBytes)]).toStrictEqual([hex(""), hex("")]);
    }
    expect(Kinds.gen({ ...other, manyBytes: [other.plainBytes] })).toHaveLength(5);
  });
});
