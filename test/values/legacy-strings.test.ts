// A proto2 string may hold bytes that are not UTF-8, such as text in Latin-1.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { MODES as RELEASED } from "../surface/frozen/program.js";
import { bothModes, hex, thrown } from "../support/modes.js";
import { PROTO_FIXTURES, ROOT, protocEncode } from "../support/protoc.js";

const CAFE = hex("0a04 636166e9");
const TWO_KEYS = hex("1205 0a01e8 1001  1205 0a01e9 1002");
const encode = (text) => protocEncode("contract.proto", "contract.Legacy", text);

describe.each(await bothModes("contract"))("optimize=%s", (_, { Legacy }) => {
  test("a bad byte is a lone surrogate, and is written back", () => {
    expect(Legacy.parse(CAFE).text).toBe("caf\udce9");
    expect(Legacy.gen(Legacy.parse(CAFE))).toEqual(CAFE);
  });

  test("keys that differ in such a byte stay apart", () => {
    const value = Legacy.parse(TWO_KEYS);
    expect([value.counts.size, Legacy.gen(value)]).toEqual([2, TWO_KEYS]);
  });

  test("the text format keeps the bytes, as protoc reads them", () => {
    const bytes = hex("0a0a 22 e9 f09f9280 80 efbfbd  1205 0a01e8 1001  1205 0a01e9 1002");
    const text = Legacy.gen(Legacy.parse(bytes), textproto);
    expect(encode(text)).toEqual(bytes);
    expect(Legacy.gen(Legacy.parse(text, textproto))).toEqual(bytes);
  });

  test("any bytes survive, and JSON shows them as TextDecoder does", () => {
    const edges = fc.constantFrom(...hex("00 41 7f 80 8f 90 9f a0 bf c0 c1 c2 df e0 ed ef bd f0 f4 f5 f8 ff"));
    const property = fc.property(fc.array(edges, { maxLength: 8 }), (body) => {
      const bytes = Uint8Array.of(0x0a, body.length, ...body);
      const value = Legacy.parse(bytes);
      expect(Legacy.gen(value)).toEqual(bytes);
      expect(Legacy.parse(Legacy.gen(value, textproto), textproto)).toEqual(value);
      const shown = new TextDecoder().decode(Uint8Array.from(body));
      expect(JSON.parse(Legacy.gen(value, protoJson)).text).toBe(shown);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test("a long string survives", () => {
    const bytes = encode(`text: "${"é\\351😀".repeat(5000)}"`);
    expect(Legacy.gen(Legacy.parse(bytes))).toEqual(bytes);
  });

  test.each(Object.entries({ protoJson, piqiJson, xml, piq }))("%s writes U+FFFD, and warns", (_, format) => {
    const reasons = [];
    const options = { onWarning: ({ reason }) => reasons.push(reason) };
    const value = Legacy.parse(Buffer.concat([CAFE, TWO_KEYS, hex("1a01ff")]));
    expect(Legacy.parse(Legacy.gen(value, format, options), format)).toEqual(
      Legacy.make({ text: "caf\ufffd", counts: { "\ufffd": 2 }, lines: ["\ufffd"] }),
    );
    expect(reasons).toEqual(Array(4).fill(expect.stringContaining("not UTF-8")));
  });

  test.each([pb, protoJson, piqiJson, textproto, xml, piq])(
    "$name refuses such a byte where UTF-8 is due",
    (format) => {
      const error = thrown(() => Legacy.gen(Legacy.make({ text: "\udce9", checked: "\udce9" }), format));
      expect([error.code, error.path]).toEqual(["invalid_value", "checked.value"]);
    },
  );
});

test.each(Object.entries(RELEASED))("code of the first release, for %s, still refuses it there", (_, { Bed }) => {
  expect(thrown(() => Bed.gen(Bed.make({ label: "\udce9" }))).path).toBe("label");
});

test.each([
  ["protojson", true],
  ["json", true],
  ["xml", true],
  ["piq", true],
  ["textproto", false],
  ["pb", false],
])("converting to %s warns: %s", (to, warns) => {
  const schema = ["-I", PROTO_FIXTURES, "--proto", join(PROTO_FIXTURES, "contract.proto"), "--type", "contract.Legacy"];
  const args = ["bin/piqits.js", "convert", ...schema, "-f", "pb", "-t", to];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, input: CAFE, encoding: "utf8" });
  expect([status, stderr]).toEqual([0, warns ? expect.stringMatching(/^Warning: .*"caf\ufffd".* not UTF-8/) : ""]);
});
