import { GenError, parseStream, pb } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { collect } from "../services/support.js";
import { bothModes, hex, thrown } from "../support/modes.js";

const BYTES = hex("0a03 0a0161 4202 0102");

describe.each(await bothModes("contract"))("optimize=%s", (_, { Order }) => {
  const order = Order.make({ owner: { name: "a" }, data: Uint8Array.of(1, 2) });

  test.each([0, 3])("into, with %i bytes to spare, gets the message at its start and nothing else", (spare) => {
    const all = new Uint8Array(BYTES.length + spare + 4).fill(0xee);
    const result = Order.gen(order, pb, { into: all.subarray(2, -2) });
    expect([result.buffer === all.buffer, result.byteOffset, result]).toEqual([true, 2, BYTES]);
    expect(all).toEqual(Uint8Array.of(0xee, 0xee, ...BYTES, ...Array(spare + 2).fill(0xee)));
  });

  test("into with too little room is refused, and left as it was", () => {
    const into = new Uint8Array(BYTES.length - 1);
    const error = thrown(() => Order.gen(order, pb, { into }));
    expect([error.constructor, error.code]).toEqual([GenError, "buffer_too_small"]);
    expect(error.message).toBe("the message takes 9 bytes, and into has 8");
    expect(into).toEqual(new Uint8Array(8));
    expect(() => Order.gen(order, pb, { into: [] })).toThrow("into: expected a Uint8Array, found an array");
  });

  test("into may be the input that the value has views of", () => {
    const into = Uint8Array.of(...BYTES, 0, 0);
    const longer = Order.set_count(Order.parse(into.subarray(0, BYTES.length)), 7);
    expect(Order.gen(longer, pb, { into })).toEqual(hex("0a03 0a0161 2807 4202 0102"));
  });

  test("bytes fields are views of the input, and with copyBytes own their memory", async () => {
    const input = Buffer.from(BYTES);
    expect(Order.parse(input).data.buffer).toBe(input.buffer);
    const [streamed] = await collect(parseStream(Order, Uint8Array.of(9, ...BYTES), pb, { copyBytes: true }));
    const copies = [Order.parse(input, pb, { copyBytes: true }).data, streamed.data];
    input.fill(0);
    for (const data of copies) expect([data.byteOffset, data.buffer.byteLength, [...data]]).toEqual([0, 2, [1, 2]]);
  });
});
