import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PiqiLoader } from "../src/index.js";
import { flat, folder, load } from "./support.js";

const marked = (mark) => `.record [ .name ${mark} ]`;
const namesIn = (module) => module.types.map(({ path }) => path[0]);

describe("finding modules", () => {
  const places = { "src/x.piqi": marked("near"), "inc/x.piqi": marked("included"), "env/x.piqi": marked("last") };

  it.each([
    [0, "near"],
    [1, "included"],
    [2, "last"],
  ])("looks beside the importer, then in -I, then in PIQI_PATH: %i", (missing, found) => {
    const files = {
      "src/m.piqi": ".import [ .module x ]",
      ...Object.fromEntries(Object.entries(places).slice(missing)),
    };
    expect(namesIn(load(files, { includes: ["inc"], piqiPath: "env" }).module.imports[0])).toEqual([found]);
  });

  it.each([
    ["a-b", "a_b.piqi"],
    ["a_b", "a-b.proto.piqi"],
    ["d_e/a", "d-e/a.piqi"],
    ["a", "a.PIQI"],
  ])("finds the module %s in %s", (name, file) => {
    expect(namesIn(load({ "m.piqi": `.import [ .module ${name} ]`, [file]: marked("t") }).module.imports[0])).toEqual([
      "t",
    ]);
  });

  it("names a module that lies beside its importer by the importer's path, and loads it once", () => {
    const { module } = load(
      {
        "m.piqi": ".import [ .module lib/a ] .import [ .module lib/b ]",
        "lib/a.piqi": ".import [ .module b ]",
        "lib/b.piqi": marked("t"),
      },
      { includes: ["."] },
    );
    expect(module.imports[0].imports[0]).toBe(module.imports[1]);
    expect(module.imports[1].types[0].typeName).toBe("lib/b/t");
  });

  it("reads UTF-16 with a byte-order mark, and names the cause for a legacy code page", () => {
    expect(namesIn(load({ "m.PIQI": Buffer.from(`\uFEFF% é\r\n${marked("t")}`, "utf16le") }).module)).toEqual(["t"]);
    expect(() => load({ "m.piqi": Buffer.from("\n% café\n", "latin1") })).toThrow(/^m.piqi:2:6: not valid UTF-8/);
  });

  it("never leaves the search path", () => {
    const root = folder({ "in/m.piqi": marked("t"), "secret.piqi": marked("t") });
    const loader = new PiqiLoader({ includes: [join(root, "in")] });
    expect(loader.findType("m/t").typeName).toBe("m/t");
    for (const name of ["../secret", "x/../../secret", join(root, "secret"), "..\\secret"]) {
      expect(() => loader.findType(`${name}/t`)).toThrow("invalid module name");
      expect(loader.registry.findType(`${name}/t`)).toBeUndefined();
    }
    expect(loader.files).toEqual([join(root, "in/m.piqi")]);
    expect(() => load(".module a/../../b")).toThrow('m.piqi:1:9: invalid module name "a/../../b"');
  });

  it("finds built-in types, and suggests a name for a misspelt one", () => {
    const { loader } = load(marked("order"));
    expect(loader.findType("int64")).toMatchObject({ typeName: "int64", fields: [{ type: "sint64" }] });
    expect(loader.moduleOf(loader.findType("int"))).toBeUndefined();
    expect(() => loader.findType("m/ordre")).toThrow('unknown type "m/ordre" (did you mean "m/order"?)');
  });

  it.each([
    [
      { "m.piqi": ".import [ .module nowhere ]" },
      'm.piqi:1:19: module "nowhere" not found in ROOT, . (add its folder with -I)',
    ],
    [{ "m.piqi": ".include [ .module mony ]", "money.piqi": "" }, '(did you mean "money"?)'],
    [
      { "m.piqi": ".import [ .module a ]", "a.piqi": ".import [ .module m ]" },
      "a.piqi:1:19: imports form a loop: m -> a -> m",
    ],
    [{ "m.piqi": ".include [ .module a ]", "a.piqi": ".include [ .module m ]" }, "includes form a loop: m -> a -> m"],
    [{ "m.piqi": ".import [ .module a ]", "a.piqi": ".module b" }, 'asked for as "a" but calls itself "b"'],
    [
      { "m.piqi": ".import [ .module a ] .import [ .module b .name a ]", "a.piqi": "", "b.piqi": "" },
      'duplicate import name "a"',
    ],
    [{ "my schema.piqi": "" }, "rename the file, or give the module a .module name"],
  ])("refuses modules that do not fit together: %#", (files, message) => {
    expect(() => load(files)).toThrow(message);
  });
});

describe("includes and extensions", () => {
  it("includes each module once, after the module's own items", () => {
    const { module } = load({
      "m.piqi": `.include [ .module a ] .include [ .module b ] ${marked("m")}`,
      "a.piqi": `.include [ .module c ] ${marked("a")}`,
      "b.piqi": `.include [ .module c ] ${marked("b")}`,
      "c.piqi": marked("c"),
    });
    expect(module.types.map(({ typeName }) => typeName)).toEqual(["m/m", "m/c", "m/a", "m/b"]);
  });

  it("includes a file once that goes by two names", () => {
    const files = { "m.piqi": ".include [ .module a ] .include [ .module lib/a ]", "lib/a.piqi": marked("t") };
    expect(namesIn(load(files, { includes: ["lib"] }).module)).toEqual(["t"]);
  });

  it("extends every kind of target", () => {
    const { loader, module, warnings } = load({
      "m.piqi": `
        .custom-field mine
        .import [ .module x ]
        .record [ .name r ] .enum [ .name e .option [ a ] ]
        .function [ .name f .input [] ]
        .extend [ .field r.n .option e.a .with.json-name "j" ]
        .extend [ .typedef* [ r f-input ] .with.field [ .name n .type int ] ]
        .extend [ .typedef e .with.option [ b ] ]
        .extend [ .function f .with.output int ]
        .extend [ .import x .with.mine 1 ]`,
      "x.piqi": marked("t"),
    });
    expect(flat(loader.expand(module))).toBe(
      flat(`.import [ .module x .mine 1 ]
        .record [ .name r .field [ .name n .type int .json-name "j" ] ]
        .enum [ .name e .option [ .name a .json-name "j" ] .option [ .name b ] ]
        .function [ .name f .input [ .field [ .name n .type int ] ] .output int ]
        .custom-field mine`),
    );
    expect(warnings).toEqual([]);
  });

  it("replaces a property only with .override", () => {
    const text = (override) =>
      `.record [ .name r .field [ .name a .type int ] ]\n.extend [ .field r.a ${override} .with.type bool ]`;
    expect(load(text(".override")).type("r").fields[0].type).toBe("bool");
    const { type, warnings } = load(text(""));
    expect(type("r").fields[0].type).toBe("int");
    expect(warnings).toEqual(['m.piqi:2:34: duplicate field "type" (replace the first with .override)']);
  });

  it("leaves an included module as it is for others", () => {
    const { type, module } = load({
      "m.piqi": ".include [ .module a ] .import [ .module a ] .extend [ .typedef r .with.field [ .type int ] ]",
      "a.piqi": marked("r"),
    });
    expect([type("r").fields.length, module.imports[0].types[0].fields.length]).toEqual([1, 0]);
  });

  it.each([
    ['.typedef ordre .with.json-name "j"', 'm.piqi:2:11: there is no type "ordre" to extend (did you mean "order"?)'],
    ['.field order.x .with.json-name "j"', 'there is no field "x" to extend'],
    ['.option order.x .with.json-name "j"', 'record "order" has no options'],
    ['.field order .with.json-name "j"', 'expected TYPE.FIELD, found "order"'],
    [".typedef order", "the extension adds nothing"],
    [".typedef order .with.field [ .type nope ]", 'm.piqi:2:46: unknown type "nope"'],
  ])("refuses the extension %s", (extension, message) => {
    expect(() => load(`${marked("order")}\n.extend [ ${extension} ]`)).toThrow(message);
  });

  const extended = {
    "m.piqi": `.import [ .module a ] ${marked("r")}`,
    "a.piqi": marked("r"),
    "m.more.piqi": ".include [ .module m ] .extend [ .typedef r .with.field [ .type int ] ]",
    "a.more.piqi": ".include [ .module a ] .extend [ .typedef r .with.field [ .type bool ] ]",
  };

  it("includes extension modules only when asked, in imported modules too", () => {
    const fields = ({ module }) =>
      [module, module.imports[0]].map(({ types }) => types[0].fields.map(({ name }) => name));
    expect(fields(load(extended))).toEqual([[], []]);
    expect(fields(load(extended, { extensions: ["more"] }))).toEqual([["int"], ["bool"]]);
  });

  it("derives codes from names in a module that includes one named piqi", () => {
    const { type } = load({
      "m.piqi": ".include [ .module piqi ]",
      "piqi.piqi": ".record [ .name r .field [ .name ab .optional ] ]",
    });
    expect(type("r").fields[0].number).toBe(97 * 223 + 98);
  });
});

describe("for TypeScript", () => {
  const files = {
    "app/events.piqi":
      ".import [ .module clock-time ] .alias [ .name at .type uint ] .record [ .name event .field [ .type at ] ]",
    "app/clock_time.piqi": marked("t"),
    "app/events.ts.piqi": `.include [ .module events ]
      .extend [ .typedef event .field event.at .with.ts-name Renamed ]
      .extend [ .typedef at .with.ts-type [ .type-name "Date" .from "./dates.js" .encode "to" .decode "from" ] ]`,
  };

  it("includes NAME.ts.piqi, and names modules by their files", () => {
    const { module, type, warnings, loader, root } = load(files, { typescript: true, includes: ["."] });
    expect([module.name, module.imports[0].name]).toEqual(["app/events", "app/clock_time"]);
    expect(loader.loadFile(join(root, "app/clock_time.piqi"))).toBe(module.imports[0]);
    expect([type("event").tsName, type("event").fields[0].tsName]).toEqual(["Renamed", "Renamed"]);
    expect(type("at").custom).toEqual({
      type: { name: "Date" },
      encode: { name: "to", from: "./dates.js" },
      decode: { name: "from", from: "./dates.js" },
    });
    expect(warnings).toEqual([]);
  });

  it("leaves NAME.ts.piqi alone for other commands", () => {
    expect(load(files).type("event").tsName).toBeUndefined();
  });

  it("refuses a path that could end its string", () => {
    const text = '.alias [ .name a .type int .ts-type [ .type-name T .from "x\\"; run()" .encode e .decode d ] ]';
    expect(() => load(text)).toThrow("is not a path to import from");
  });
});
