// No option for plain values changes a byte of any format.
// Node compares the values, since Vitest takes a key named `constructor` for an object's class.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { createRegistry, equals, merge, pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { Timestamp, anyPack, timestampFromDate, valueFromJson } from "piqits/runtime/wkt";
import { describe, expect, test } from "vitest";
import { arbitrary } from "../support/arbitrary.js";
import { modesOf } from "./sets.js";

const FORMATS = [pb, protoJson, piqiJson, xml, piq, textproto];
const [[, usual]] = await modesOf("usual");
const sets = (await Promise.all(["objects", "native", "short", "plain"].map(modesOf))).flat();

// An object puts its numbered keys first and in order, so each map here has at most one of those.
const word = fc.oneof(fc.stringMatching(/^[a-z]{0,4}$/), fc.constantFrom("__proto__", "constructor", "toJSON", "é"));
const { data } = fc.letrec((self) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.double({ noNaN: true, noDefaultInfinity: true }), word),
    fc.array(self("data"), { maxLength: 3 }),
    fc.array(fc.tuple(word, self("data")), { maxLength: 3 }).map(Object.fromEntries),
  ),
}));
const date = fc.date({ min: new Date("0001-01-01Z"), max: new Date("9999-01-01Z"), noInvalidDate: true });
const types = {
  "google.protobuf.Timestamp": date.map(timestampFromDate),
  "google.protobuf.Value": data.map((json) => valueFromJson(json)),
  "google.protobuf.Any": fc.constant(anyPack(Timestamp, { seconds: 1n, nanos: 1 })),
};
const first = (map) => new Map([...map].slice(0, 1));
const boards = fc.sample(
  arbitrary(usual.Board.schema, { string: word, types }).map((board) => {
    const maps = Object.entries(board).filter(([, held]) => held instanceof Map);
    const cut = maps.map(([name, map]) => [name, ["seats", "roles"].includes(name) ? first(map) : map]);
    return { ...board, ...Object.fromEntries(cut) };
  }),
  { numRuns: 25, seed: 13 },
);

const written = (module, value, format, all) => module.gen(value, format, { registry: createRegistry(all) });

describe.each(sets)("%s", (_, all) => {
  const { Board, Member } = all;

  test.each(FORMATS)("$name has the same bytes, and reads as binary does", (format) => {
    for (const board of boards) {
      const expected = written(usual.Board, board, format, usual);
      const value = Board.parse(usual.Board.gen(board));
      expect(written(Board, value, format, all)).toEqual(expected);
      const again = usual.Board.parse(expected, format, { registry: createRegistry(usual) });
      const ours = Board.parse(expected, format, { registry: createRegistry(all) });
      deepStrictEqual(ours, Board.parse(usual.Board.gen(again)));
    }
  });

  test("a message in two parts reads as their merge, which is the usual one", () => {
    for (const [index, board] of boards.slice(1).entries()) {
      const parts = [boards[index], board].map((part) => usual.Board.gen(part));
      const joined = Uint8Array.from(Buffer.concat(parts));
      const expected = Board.parse(usual.Board.gen(usual.Board.parse(joined)));
      deepStrictEqual(Board.parse(joined), expected);
      const [a, b] = parts.map((part) => Board.parse(part));
      deepStrictEqual(merge(Board, a, b), expected);
      expect(equals(Board, a, Board.parse(parts[0]))).toBe(true);
      expect(equals(Board, a, b)).toBe(false);
    }
  });

  test("make and set_ take a value as it is", () => {
    for (const value of boards.map((board) => Board.parse(usual.Board.gen(board)))) {
      deepStrictEqual(Board.make(value), value);
      for (const name of Object.keys(value)) {
        expect(Board[`set_${name}`](Board.make(), value[name])[name]).toBe(value[name]);
      }
    }
  });

  test.each([protoJson, textproto])("extensions have the same $name", (format) => {
    const text = `[plain.left] { seconds: 5 } [plain.remark] { null_value: NULL_VALUE } [plain.former]: [ROLE_ADMIN]`;
    const member = usual.Member.parse(text, textproto, { registry: createRegistry(usual) });
    const expected = written(usual.Member, member, format, usual);
    const ours = Member.parse(expected, format, { registry: createRegistry(all) });
    expect(Member.gen(ours)).toEqual(usual.Member.gen(member));
    expect(written(Member, ours, format, all)).toBe(expected);
  });

  test("the smallest value is written as the usual one is, but for a Value's kind", () => {
    expect(all.Pass.gen({ ...all.Pass.default(), terms: Board.parse('{"note":1}', protoJson).note })).toEqual(
      usual.Pass.gen({ ...usual.Pass.default(), terms: valueFromJson(1) }),
    );
  });
});
