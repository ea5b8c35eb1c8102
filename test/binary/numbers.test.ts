// Numbers of every size, at every distance from the ends of the input, against Protobuf-ES's wire primitives.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generate } from "../../index.js";
import * as bytewise from "../../runtime/src/binary/read-head.js";
import { createReader } from "../../runtime/src/binary/reader.js";
import * as wordwise from "../../runtime/src/binary/words.js";
import { project } from "../generator/project.js";
import { thrown } from "../support/modes.js";

test("reading a head four bytes at a time gives what reading each byte does", () => {
  const byte = fc.oneof(fc.constantFrom(0, 1, 2, 8, 15, 16, 0x7f), fc.integer({ min: 0x80, max: 0xff }), fc.nat(255));
  const run = fc.tuple(fc.array(byte, { maxLength: 3 }), fc.nat(11), fc.array(byte, { maxLength: 20, size: "max" }));
  function outcome({ readHead }, bytes) {
    const r = createReader(bytes, 1);
    wordwise.attachWords(r);
    try {
      const tag = readHead(r, 0);
      return [0, 1, 2, 5].includes(tag & 7) && tag > 0 ? [tag, r.pos, r.low, r.high] : [tag, r.pos];
    } catch (error) {
      return [error.message, r.pos];
    } finally {
      wordwise.releaseWords(r);
    }
  }
  fc.assert(
    fc.property(run, ([tag, long, rest]) => {
      const bytes = Uint8Array.from([...tag, ...Array.from({ length: long }, (_, i) => 0x80 | (i * 37)), ...rest]);
      expect(outcome(wordwise, bytes)).toEqual(outcome(bytewise, bytes));
    }),
    { numRuns: 20_000, seed: 1 },
  );
});

const TYPES = ["int32", "uint32", "sint32", "fixed32", "sfixed32", "int64", "uint64", "sint64", "fixed64", "sfixed64"];
const NUMBERS = [1, 16, 2048, 300_000, 2 ** 29 - 2];
const user = project({
  "numbers.proto": `syntax = "proto3"; ${TYPES.map(
    (type) => `message Of_${type} {
      ${NUMBERS.map((number, i) => `optional ${type} f${i} = ${number};`).join("")}
      repeated ${type} list = ${2 ** 29 - 1};
    }`,
  ).join("\n")}`,
});

/** The values around each power of two that the type holds. */
function edgesOf(type, limit) {
  const bits = Number(type.slice(-2));
  const all = Array.from({ length: 65 }, (_, power) => [-1n, 0n, 1n].map((step) => 2n ** BigInt(power) + step)).flat();
  const fits = (value) => (/^(u|f)/.test(type) ? BigInt.asUintN : BigInt.asIntN)(bits, value) === value;
  return all.flatMap((value) => (value < limit ? [value, -value] : [])).filter(fits);
}

describe.each(["speed", "size"].flatMap((mode) => ["bigint", "number", "string"].map((int64) => [mode, int64])))(
  "optimize=%s, int64=%s",
  async (optimize, int64) => {
    const [{ content }] = await generate([user.path("numbers.proto")], { includes: [user.root], optimize, int64 });
    user.write({ [`${optimize}-${int64}.ts`]: content });
    buildSync({ entryPoints: [user.path(`${optimize}-${int64}.ts`)], outdir: user.root, format: "esm" });
    const modules = await import(/* @vite-ignore */ user.path(`${optimize}-${int64}.js`));
    const moduleOf = (type) => modules[`Of${type[0].toUpperCase()}${type.slice(1)}`];

    test.each(TYPES)("%s", (type) => {
      const long = type.endsWith("64");
      const hold = long ? { bigint: BigInt, number: Number, string: String }[int64] : Number;
      const edges = edgesOf(type, int64 === "number" ? 2n ** 53n : 2n ** 64n);
      const wireType = type.includes("fixed") ? (long ? 1 : 5) : 0;
      for (const [index, edge] of edges.entries()) {
        const list = edges.slice(index, index + (index % 7));
        const writer = new BinaryWriter();
        const write = (value) => writer[type](long ? value : Number(value));
        for (const number of NUMBERS) {
          writer.tag(number, wireType);
          write(edge);
        }
        if (list.length > 0) {
          writer.tag(2 ** 29 - 1, 2).fork();
          list.forEach(write);
          writer.join();
        }
        const bytes = writer.finish();
        const value = { ...Object.fromEntries(NUMBERS.map((_, i) => [`f${i}`, hold(edge)])), list: list.map(hold) };
        expect(moduleOf(type).gen(value)).toEqual(bytes);
        expect(moduleOf(type).parse(bytes)).toEqual(value);
      }
    });

    test.each(TYPES.slice(5))("%s refuses what it cannot hold", (type) => {
      const unsigned = /^(u|f)/.test(type);
      const [below, above] = unsigned ? [-1n, 2n ** 64n] : [-(2n ** 63n) - 1n, 2n ** 63n];
      const wrong = {
        bigint: [below, above, above + 2n ** 64n, -(2n ** 64n), 1, "1"],
        number: [2 ** 53, -(2 ** 53), 0.5, NaN, 1n, "1", ...(unsigned ? [-1] : [])],
        string: [
          String(below),
          String(above),
          "",
          "01",
          "00",
          "-0",
          "+1",
          "1.0",
          "1e3",
          " 1",
          "/",
          ":",
          "x000000001",
          "100000000x",
          1,
          1n,
        ],
      }[int64];
      const { gen, make } = moduleOf(type);
      for (const value of wrong) {
        expect(
          thrown(() => gen(make({ f1: value }))),
          String(value),
        ).toMatchObject({ name: "GenError", path: "f1" });
        expect(thrown(() => gen(make({ list: [value] }))).path).toBe("list[0]");
      }
    });
  },
);
