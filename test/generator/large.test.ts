// Types with so many fields that their code takes another form. scripts/large-types.js checks them at 5,000.
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { generate } from "../../index.js";
import { hex, thrown } from "../support/modes.js";
import { protocEncode } from "../support/protoc.js";
import { typecheck } from "../support/typecheck.js";
import { project } from "./project.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
const KINDS = ["optional int32", "optional string", "optional Item", "repeated sint64", "map<string, Item>"];

const user = project({
  "large.proto": `syntax = "proto2";
    message Item { optional int32 a = 1; optional int32 b = 2; }
    message Wide {
      ${lines(1000, (n) => `${KINDS[n % 5]} f${n} = ${n};`)}
      optional group Last = 1001 { optional int32 a = 1; }
    }
    message Strict { ${lines(210, (n) => `required bool f${n} = ${n};`)} }
    message Choice { oneof pick { ${lines(210, (n) => `${n % 2 ? "Item" : "uint64"} f${n} = ${n};`)} } }`,
});
const encode = (type, text) => protocEncode("large.proto", type, text, user.root);

describe.each(["speed", "size"])("optimize=%s", async (optimize) => {
  const [{ content }] = await generate([user.path("large.proto")], { includes: [user.root], optimize });
  user.write({ [`${optimize}.ts`]: content });
  buildSync({ entryPoints: [user.path(`${optimize}.ts`)], outdir: user.root, format: "esm" });
  const { Wide, Strict, Choice } = await import(/* @vite-ignore */ user.path(`${optimize}.js`));

  test("compiles", () => expect(typecheck([user.path(`${optimize}.ts`)])).toBe(""));

  test("reads fields in any order, keeps unknown ones, and writes them as protoc does", () => {
    const fields = ['f1: "a"', "f200: 7", 'f201: "b"', "f602 { a: 1 }", "f803: [-1, 5]", 'f999 { key: "k" value {} }'];
    fields.push("Last { a: 3 }");
    const backwards = fields.toReversed().map((field) => encode("Wide", field));
    const value = Wide.parse(Buffer.concat(backwards));
    expect(value.f200).toBe(7);
    expect(Wide.gen(value)).toEqual(encode("Wide", fields.join(" ")));
    expect(Wide.parse(hex("d03e 01 0801")).$unknown).toEqual(hex("d03e 01 0801"));
  });

  test("names the field that is wrong or missing", () => {
    expect(thrown(() => Wide.gen(Wide.make({ f900: 0.5 }))).path).toBe("f900");
    expect(thrown(() => Wide.parse(encode("Wide", "f902 { a: 1 }").subarray(0, -1))).path).toBe("f902");
    const all = encode(
      "Strict",
      lines(210, (n) => `f${n}: true`),
    );
    expect(Strict.parse(all).f210).toBe(true);
    expect(thrown(() => Strict.parse(all.subarray(0, -3)))).toMatchObject({ code: "missing_field", path: "f210" });
  });

  test("merges a member of a oneof only into itself", () => {
    const parse = (...parts) => Choice.parse(Buffer.concat(parts.map((part) => encode("Choice", part)))).pick;
    expect(parse("f209 { a: 1 }", "f209 { b: 2 }")).toEqual({ case: "f209", value: { a: 1, b: 2 } });
    expect(parse("f1 { a: 1 }", "f209 { b: 2 }")).toEqual({ case: "f209", value: { b: 2 } });
    expect(parse("f1 { a: 1 }", "f210: 4")).toEqual({ case: "f210", value: 4n });
  });
});
