import { writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { PiqiLoader } from "#piqi";
import { pb } from "#runtime/binary";
import { portableSchema } from "#runtime/known";
import { flat, folder } from "../../piqi/test/support.js";
import { compile, defaultSelfSpec, loadCompiled, makeRule, readSelfSpec, writeSelfSpec } from "../src/index.js";

const root = folder({
  "piqi.piqi": await writeSelfSpec("piqi"),
  "piqi.zig.piqi": `.include [ .module piqi ]
    .extend [ .typedef field .typedef record .with.field [ .name zig-name .type string .optional ] ]
    .extend [ .typedef piqi .with.field [ .name zig-level .type int .optional .default 3 ] ]`,
  "units.piqi": ".alias [ .name metre .type float ]",
  "place.piqi": ".include [ .module units ] .enum [ .name side .option [ north ] .option [ south ] ]",
  "trip.piqi": `.import [ .module place ] .custom-field zig-name .custom-field other
    .record [ .name leg .zig-name "Leg" .other 1 .ts-name Stage
      .field [ .type place/side .optional .default.south ] .field [ .name paid .optional ] ]
    .function [ .name plan .input leg .output.list [ .type leg ] ]`,
  "trip.zig.piqi": '.include [ .module trip ]\n.extend [ .field leg.paid .with.zig-name "is_paid" ]',
  "trip.bad.piqi": ".include [ .module trip ]\n.extend [ .field leg.paid .with.zig-name 5 ]",
  "loose.piqi": '.record [ .name r .zig-name "R"\n.odd 1 ]',
  "a b/$c#.piqi": ".module c .import [ .module units ]",
});
// A rule for make escapes the spaces in the folder's name.
const local = (text) => text.replaceAll(root + sep, "").replaceAll(root.replaceAll(" ", "\\ ") + sep, "");

function open(name, extensions = [], warnings = []) {
  const onWarning = ({ message }) => warnings.push(local(message));
  const loader = new PiqiLoader({ includes: [root], extensions, onWarning });
  return { loader, module: loader.loadFile(join(root, name)), file: name };
}

async function compiled(name, format, { selfSpec = builtIn, extensions, strict, warnings } = {}) {
  const { loader, module } = open(name, extensions, warnings);
  return Buffer.from(await compile(module, format, { loader, selfSpec, strict }));
}

const builtIn = defaultSelfSpec();
const zig = readSelfSpec(await writeSelfSpec("pb", open("piqi.piqi", ["zig"])), "zig.pb");
const json = async (...args) => JSON.parse(local((await compiled(args[0], "json", args[1])).toString()));

describe("compile", () => {
  test("lists what a module needs before it, with codes, modes, flags and functions spelled out", async () => {
    const { piqi_type, piqi } = await json("trip.piqi");
    expect(piqi_type).toBe("embedded/piqi/piqi-list");
    expect(piqi.map(({ module, file, included_file }) => [module, file, included_file])).toEqual([
      ["units", "units.piqi", undefined],
      ["place", "place.piqi", ["units.piqi"]],
      ["trip", "trip.piqi", undefined],
    ]);
    const [{ record }, ...parameters] = piqi[2].typedef;
    expect(record.field).toMatchObject([
      { type: "place/side", code: 1, default: { protobuf: btoa("\x08\x02"), json: "south", piq: ".south" } },
      { type: "bool", code: 2, mode: "optional", default: { json: false }, piq_flag_default: { json: true } },
    ]);
    expect(Object.keys(record)).toEqual(["name", "field"]);
    expect(parameters).toMatchObject([{ alias: { name: "plan-input" } }, { list: { name: "plan-output" } }]);
    expect(piqi[2].function).toEqual([{ name: "plan", input: "leg", output: "plan-output" }]);
  });

  test("keeps the properties that a self-spec defines, and fills in its defaults", async () => {
    const warnings = [];
    const { piqi_type, piqi } = await json("trip.piqi", { selfSpec: zig, extensions: ["zig"], warnings });
    expect(piqi_type).toBe("piqi/piqi-list");
    expect(piqi.at(-1)).toMatchObject({ zig_level: 3, included_file: ["trip.zig.piqi"] });
    expect(piqi.at(-1).typedef[0].record).toMatchObject({ zig_name: "Leg", field: [{}, { zig_name: "is_paid" }] });
    expect(warnings).toEqual([]);
  });

  test("names the place of a property that does not fit the self-spec, or that it lacks", async () => {
    await expect(json("trip.piqi", { selfSpec: zig, extensions: ["bad"] })).rejects.toThrow(
      /trip\.bad\.piqi:2:42: does not fit the self-spec: .*expected a string, found 5/,
    );
    await expect(json("loose.piqi", { selfSpec: zig, strict: true })).rejects.toThrow(
      "loose.piqi:2:1: the self-spec has no .odd in piqi/record",
    );
  });

  test("writes Piq that loads as the same modules", async () => {
    const text = local(flat((await compiled("trip.piqi", "piq")).toString()));
    expect(text.match(/:piqi \[ \.module \w+/g)).toEqual(["units", "place", "trip"].map((m) => `:piqi [ .module ${m}`));
    expect(text).toContain(".field [ .type place/side .optional .default.south .code 1 ]");
    writeFileSync(join(root, "again.piqi"), await compiled("trip.piqi", "piqi"));
    expect((await json("again.piqi")).piqi.at(-1).typedef).toEqual((await json("trip.piqi")).piqi.at(-1).typedef);
  });

  test.each(["pb", "json", "xml"])("reads a module in %s, with the self-spec's properties", async (format) => {
    const list = await compiled("trip.piqi", format, { selfSpec: zig });
    const text = list.toString();
    const last = {
      pb: () => pb.gen(zig.module, pb.parse(zig.list, list).piqi.at(-1)),
      json: () => JSON.stringify(JSON.parse(text).piqi.at(-1)),
      xml: () => `<value>${text.slice(text.lastIndexOf("<piqi>") + 6, text.lastIndexOf("</piqi>"))}</value>`,
    }[format]();
    const options = { loader: new PiqiLoader({ includes: [root] }), selfSpec: zig };
    const module = loadCompiled(format, Buffer.from(last), "in", options);
    const again = JSON.parse(Buffer.from(await compile(module, "json", options)).toString());
    expect(again.piqi.at(-1).typedef).toEqual((await json("trip.piqi", { selfSpec: zig })).piqi.at(-1).typedef);
  });

  test("a rule for make has includes before imports, and escapes what make would misread", () => {
    const rule = ({ loader, module, file }) => local(makeRule(module, file, loader));
    expect(rule(open("trip.piqi", ["zig"]))).toBe("trip.piqi: trip.zig.piqi units.piqi place.piqi ");
    expect(rule(open("a b/$c#.piqi"))).toContain("a\\ b/$$c\\#.piqi: ");
  });
});

describe("cc", () => {
  test("its output serves as a self-spec, directly or by way of its text", async () => {
    const expected = await compiled("trip.piqi", "pb");
    for (const given of [undefined, open("piqi.piqi")]) {
      const selfSpec = readSelfSpec(await writeSelfSpec("pb", given), "spec.pb");
      expect(await compiled("trip.piqi", "pb", { selfSpec, strict: true })).toEqual(expected);
    }
  });

  test("has the codes that follow from names, and the built-in types with their encodings", async () => {
    const { module, typedef } = JSON.parse(Buffer.from(await writeSelfSpec("json")).toString());
    const find = (kind, name) => typedef.find((type) => type[kind]?.name === name)[kind];
    const hash = [..."module"].reduce((sum, letter) => (sum * 223 + letter.charCodeAt(0)) % 2 ** 29, 0);
    expect(module).toBe("piqi");
    expect(find("record", "import").field[0]).toMatchObject({ name: "module", code: hash });
    expect(find("alias", "int")).toMatchObject({ protobuf_type: "sint32", protobuf_wire_type: "zigzag_varint" });
    expect(find("alias", "float32")).toMatchObject({ protobuf_type: "float", protobuf_wire_type: "fixed32" });
  });

  test("refuses what is no self-spec", async () => {
    await expect(writeSelfSpec("pb", open("trip.piqi"))).rejects.toThrow("trip.piqi: not a self-spec");
    expect(() => readSelfSpec(Buffer.from(".module piqi"), "a.piqi")).toThrow(/^a\.piqi: not a self-spec.*cc -t pb/);
    expect(() => readSelfSpec(new Uint8Array(0), "a.pb")).toThrow("a.pb: not a self-spec");
    const { loader, module } = open("units.piqi");
    const other = pb.gen(portableSchema(), loader.toPortable(module, "binary")[0].value);
    expect(() => readSelfSpec(other, "b.pb")).toThrow('b.pb: not a self-spec: it has no record "piqi"');
  });
});
