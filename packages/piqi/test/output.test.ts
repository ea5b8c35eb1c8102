import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { pb, piqiJson, xml } from "../../../runtime/src/index.js";
import { printNode } from "../../../runtime/src/formats/piq/print.js";
import { parseNodes } from "../../../runtime/src/formats/piq/syntax.js";
import { PiqiLoader } from "../src/index.js";
import { portableSchema } from "../../../runtime/src/known/piqi.js";
import { flat, load } from "./support.js";

const fixture = (path) => readFileSync(new URL(`../../../test/fixtures/piqi/${path}`, import.meta.url));
const station = () =>
  load({ "station.piqi": fixture("station.piqi"), "units/measures.piqi": fixture("units/measures.piqi") });

/** What a module means for data, without where it was written. */
function meaning({ types }) {
  const member = ({ name, number, mode, type, packed, default: initial, piqi }) => ({
    ...{ name, number, mode, packed, initial, type: type?.typeName ?? type },
    piqi: mode === "flag" ? piqi?.getoptLetter : piqi,
  });
  return types.map(({ kind, typeName, piqi, fields, values }) => ({
    kind,
    typeName,
    piqi,
    members: (fields ?? values).map(member),
  }));
}

describe("a module as data", () => {
  it("spells out modes and flags in JSON", () => {
    const { loader, module } = load(".record [ .name r .field [ .type int ] .field [ .name on .optional ] ]");
    const [{ value }] = loader.toPortable(module, "text");
    expect(JSON.parse(piqiJson.gen(portableSchema(), value, { registry: loader.registry }))).toMatchObject({
      module: "m",
      typedef: [
        {
          record: {
            name: "r",
            field: [
              { type: "int", mode: "required" },
              { name: "on", type: "bool", mode: "optional", default: false, piq_flag_default: true },
            ],
          },
        },
      ],
    });
  });

  it("has the wire codes that Piqi derives from names", () => {
    const { loader, module } = load(".module a");
    const hash = [..."module"].reduce((sum, letter) => (sum * 223n + BigInt(letter.charCodeAt(0))) % 2n ** 29n, 0n);
    const bytes = pb.gen(portableSchema(), loader.toPortable(module, "binary")[0].value);
    const tag = [...bytes.subarray(0, -2)].reduceRight((sum, byte) => sum * 128n + BigInt(byte & 127), 0n);
    expect([tag, ...bytes.subarray(-2)]).toEqual([hash * 8n + 2n, 1, 97]);
  });

  it.each([pb, piqiJson, xml])("comes back from $name with its imports, in any order and with no file", (format) => {
    const { loader, module } = station();
    const reader = new PiqiLoader({ embeddedOnly: true });
    for (const { value } of loader.toPortable(module, format === pb ? "binary" : "text").reverse()) {
      const written = format.gen(portableSchema(), value, { registry: loader.registry });
      reader.addPortable(format.parse(portableSchema(), written), "stream");
    }
    expect(meaning(reader.loadModule("station"))).toEqual(meaning(module));
    expect(flat(reader.expand(reader.loadModule("station")))).toContain(".default [ .from 0 .to 24 ]");
  });

  it("comes back from Piq with its includes, extension modules and neighbours", () => {
    const { loader, module } = load(
      {
        "m.piqi": ".include [ .module base ] .import [ .module lib/a ] .record [ .name r .field [ .type a/t ] ]",
        "base.piqi": ".record [ .name b ]",
        "lib/a.piqi": ".import [ .module c ] .record [ .name t .field [ .type c/u ] ]",
        "lib/a.more.piqi": ".extend [ .typedef t .with.field [ .type int ] ]",
        "lib/c.piqi": ".record [ .name u ]",
      },
      { extensions: ["more"] },
    );
    const reader = new PiqiLoader({ embeddedOnly: true });
    const names = loader
      .toPiq(module)
      .map(({ node }) => reader.addPiq(parseNodes(printNode(node))[0], { file: "stream" }));
    expect(names).toEqual(["base", "lib/c", "lib/a", "m"]);
    expect(reader.dependencies(reader.loadModule("m")).map(meaning)).toEqual(loader.dependencies(module).map(meaning));
    expect(reader.findType("lib/a/t").fields).toHaveLength(2);
  });

  it("gives a service its modules, its own last", () => {
    const modules = station()
      .module.services[0].specification()
      .map((bytes) => pb.parse(portableSchema(), bytes));
    expect(modules.map(({ module }) => module)).toEqual(["units/measures", "station"]);
    expect(modules[0].typedef[1].value.field[1].default).toMatchObject({ piq: ".celsius", json: '"celsius"' });
  });

  it("refuses an embedded module with no name, or a name that is a path", () => {
    const add = (text) => () => new PiqiLoader().addPiq(parseNodes(text)[0], { file: "stream" });
    expect(add("[]")).toThrow("stream: an embedded module needs a .module name");
    expect(add("[ .module a/../../b ]")).toThrow("invalid module name");
  });
});

describe("expand", () => {
  const files = {
    "m.piqi":
      ".function [ .name f .input [] .output int ] .include [ .module a ] .extend [ .typedef r .with.field [ n int ] ]",
    "a.piqi": ".record [ .name r ]",
  };
  const [plain, grown] = [".record [ .name r ]", ".record [ .name r .field [ .name n .type int ] ]"];
  const [inline, extension] = [
    ".function [ .name f .input [] .output int ]",
    ".extend [ .typedef r .with.field [ n int ] ]",
  ];
  const lifted =
    ".record [ .name f-input ] .alias [ .name f-output .type int ] .function [ .name f .input f-input .output int ]";

  it.each([
    [{}, `${grown} ${inline}`],
    [{ extensions: false }, `${plain} ${inline} ${extension}`],
    [{ extensions: false, functions: true }, `${plain} ${lifted} ${extension}`],
    [{ functions: true, addModuleName: true }, `.module m ${grown} ${lifted}`],
  ])("with %j gives a module that stands alone and means the same", (options, expected) => {
    const { loader, module } = load(files);
    const text = loader.expand(module, options);
    expect(flat(text)).toBe(expected);
    expect(meaning(load(text).module)).toEqual(meaning(module));
  });
});

it("prints the light notation", () => {
  const { loader, module } = load({
    "m.piqi": `.import [ .module a .name b ]
      .record [ .name r .field [ .type b/t ] .field [ .name n .type int .optional .default 1 ] .field [ s string .repeated ] ]
      .variant [ .name v .option [ none ] .option [ .type r ] ]
      .extend [ .typedef v .with.option [ more l ] ]
      .list [ .name l .type v ]
      .function [ .name f .input r .error.enum [ .option [ bad ] ] ]`,
    "a.piqi": ".record [ .name t ]",
  });
  expect(loader.light(module)).toBe(`import a as b

type r =
  {
    - b/t()
    ? n :: int() = 1
    * s :: string()
  }

type v =
    | none
    | r()

type l = [ v() ]

extend v
    | more :: l()

function f
    input = r()
    error =
        | bad

`);
});

it("writes out only a module's own protobuf-package, as piqi does, though an included one counts for .proto", () => {
  const { loader, module } = load({ "m.piqi": ".include [ a ]", "a.piqi": '.protobuf-package "p" .record [ r ]' });
  expect([flat(loader.expand(module)), module.package]).toEqual([".record [ .name r ]", "p"]);
});

it("writes a float32's default in text with the digits that it was given", () => {
  const { loader, module } = load(".record [ r .field [ f float32 .optional .default 0.1 ] ]");
  const [{ value }] = loader.toPortable(module, "text");
  expect(piqiJson.gen(portableSchema(), value, { registry: loader.registry })).toContain('"default":0.1,');
});

it.each([
  ["piqi-any", "(:int 1)"],
  ["int", "5000000000"],
])("carries the %s default %s through binary", (type, text) => {
  const { loader, module } = load(`.record [ r .field [ a ${type} .optional .default ${text} ] ]`);
  const bytes = pb.gen(portableSchema(), loader.toPortable(module, "binary")[0].value);
  const reader = new PiqiLoader({ embeddedOnly: true });
  const again = reader.loadModule(reader.addPortable(pb.parse(portableSchema(), bytes), "m.pb"));
  expect(flat(reader.expand(again))).toContain(`.default ${text}`);
});

it("keeps the last of a custom field that is overridden, and no unknown item that has no name", () => {
  const { loader, module } = load(
    ".custom-field x .record [ r .x 1 .x 2 [] ] .extend [ .typedef r .override .with.x 3 ] .extend [ .typedef r .with.x 4 ]",
  );
  expect(flat(loader.expand(module))).toBe(".record [ .name r .x 3 .x 4 ] .custom-field x");
});

it("does not write out a short form that was skipped, which would then count", () => {
  const { loader, module, warnings } = load(".typedef.record [ a ] .record [ b ]");
  expect(warnings).toEqual([expect.stringContaining('"record" (the property that it stands for is given already)')]);
  expect(flat(loader.expand(module))).toBe(".record [ .name a ]");
});
