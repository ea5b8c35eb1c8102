// Schemas cross between .piqi and .proto; protoc is the judge of whether the bytes stay the same.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { toPiqi } from "../../packages/export/src/piqi/file.js";
import { toProto } from "../../packages/export/src/proto/file.js";
import { codecOf } from "../../packages/ir/src/index.js";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { flat, folder, load } from "../../packages/piqi/test/support.js";
import { compileProto } from "../../packages/proto/src/index.js";
import { piq } from "../../runtime/src/index.js";
import { protocDecode, protocEncode } from "../support/protoc.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

describe("to-proto", () => {
  /** What protoc reads in the bytes that we write for a value. */
  function decoded(files, typeName, message, text, options = {}) {
    const { loader, module } = load(files);
    const protos = loader.dependencies(module).map((each) => [`${each.name}.piqi.proto`, toProto(each, options)]);
    const any = /```proto\n([^`]*)```/.exec(read("../../docs/piqi.md"))[1];
    const root = folder({ ...Object.fromEntries(protos), "piqi.org/piqi.piqi.proto": any });
    const codec = codecOf(loader.findType(typeName));
    const bytes = codec.gen(codec.parse(text, piq, { registry: loader.registry }));
    return flat(protocDecode(protos.at(-1)[0], message, bytes, root));
  }

  it("leaves out a default of int that sint32 cannot hold, which protoc would refuse", () => {
    const schema = `.alias [ .name long .type int .protobuf-type "sint64" ]
      .record [ .name r .field [ .type long .optional .default 5000000000 ]
        .field [ .name n .type int .optional .default 5000000000 ] ]`;
    const warnings = [];
    const onWarning = ({ reason }) => warnings.push(reason);
    expect(decoded(schema, "m/r", "r", "[ .long 6000000000 ]", { onWarning })).toBe("long: 6000000000");
    expect(warnings).toEqual([expect.stringContaining('"n" is left out: it does not fit sint32')]);
  });

  const station = {
    "station.piqi": read("../fixtures/piqi/station.piqi"),
    "units/measures.piqi": read("../fixtures/piqi/units/measures.piqi"),
  };

  it.each([
    [
      "report",
      "[ KX1 .temperature [ -1.5 .deep-kelvin ] .low-stratus .checked .again .samples [ [ 1 -2 ] ] .extra (:int 1) ]",
      'call_sign: "KX1" temperature { degrees: -1.5 scale: scale_deep_kelvin } sky { cloud: low_stratus } checked: true ' +
        'retries: 3 samples { elem { elem: 1 elem: -2 } } extra { protobuf: "\\010\\002" type: "int" }',
    ],
    [
      "numbers",
      "[ .int32 -1 .int64 -3 .int32-fixed -5 .uint64-fixed 8 .protobuf-int32 -9 ]",
      "int32: -1 int64: -3 int32_fixed: -5 uint64_fixed: 8 protobuf_int32: -9",
    ],
    ["sky", ".clear", "clear: true"],
    ["submit-input", "[ K ]", 'call_sign: "K"'],
    ["submit-error", ".duplicate", "elem: duplicate"],
    ["count-output", "-7", "elem: -7"],
  ])("lets protoc read a %s", (name, text, expected) => {
    expect(decoded(station, `station/${name}`, `station.${name.replace("-", "_")}`, text)).toBe(expected);
  });

  it("spells an empty message, a float, a keyword and Piqi's own any as piqi does", () => {
    const { module } = load(`.protobuf-package "piqi_org.piqi" .record [ .name any ] .record [ .name option
      .field [ .name a .type piqi-any ] .field [ .type option .repeated ] .field [ .type float .optional .default 1e-7 ] ]`);
    const text = toProto(module);
    expect(text).toContain("message any {\n    \n}");
    expect(flat(text)).toContain(
      "required any a = 1; repeated option option = 2; optional double float = 3 [default = 1e-07];",
    );
    expect(text).not.toContain("import");
  });

  it("keeps defaults that a .proto can hold, and warns of the others", () => {
    const { module } = load(`.enum [ .name e .protobuf-prefix "e_" .option [ a ] ]
      .record [ .name r
        .field [ .type e .optional .default.a ]
        .field [ .type string .optional .default "é\\"\\n\\x01" ]
        .field [ .type binary .optional .default "\\xff0" ]
        .field [ .type float .optional .default -0.inf ]
        .field [ .type uint64 .optional .default 0xffffffffffffffff ]
        .field [ .type r .optional .default [] ] ]`);
    const warnings = [];
    const root = folder({ "m.proto": toProto(module, { onWarning: ({ reason }) => warnings.push(reason) }) });
    const [{ types }] = compileProto([join(root, "m.proto")]);
    expect(types[1].fields.map((field) => field.default)).toEqual([
      "e_a",
      'é"\n\x01',
      Uint8Array.of(255, 48),
      -Infinity,
      2n ** 64n - 1n,
      undefined,
    ]);
    expect(warnings).toEqual(['the default of "r" is left out: .proto has no structured defaults']);
  });

  it("spells awkward names and codes so that protoc takes them", () => {
    const schema = `.record [ .name bytes ]
      .enum [ .name e .option [ .name a .code 1 ] .option [ .name b .code 1 ] ]
      .function [ .name f .error.enum [ .option [ bad ] ] ]
      .record [ .name r .field [ .type bytes ] .field [ .type e ] .field [ .type f-error ] ]`;
    expect(decoded(schema, "m/r", "r", "[ .bytes [] .b .bad ]")).toBe("bytes { } e: a f_error: bad");
  });

  it("warns of enum values that clash, and prefixes them when asked", () => {
    const schema =
      ".enum [ .name a .option [ x ] ] .enum [ .name b .option [ x ] ] .record [ .name r .field [ .type b ] ]";
    const warnings = [];
    toProto(load(schema).module, { onWarning: ({ reason }) => warnings.push(reason) });
    expect(warnings).toEqual([expect.stringContaining('protoc will refuse enum "b", since the name "x" is taken')]);
    expect(decoded(schema, "m/r", "r", "[ .x ]", { prefixEnums: true })).toBe("b: b_x");
  });

  it("writes a map as its entries where protoc would refuse its enum", () => {
    const { module, type } = load(".enum [ .name e .option [ one ] ] .record [ .name r .field [ by-id e ] ]");
    Object.assign(type("r").fields[0], { mode: "map", key: "string" });
    const bytes = codecOf(type("r")).gen({ "by-id": new Map([["k", "one"]]) });
    const root = folder({ "m.proto": toProto(module) });
    expect(flat(protocDecode("m.proto", "r", bytes, root))).toBe('by_id { key: "k" value: one }');
  });

  it("refuses a name that would be more than a name", () => {
    const { module } = load('.record [ .name r .protobuf-name "a {} message b" ]');
    expect(() => toProto(module)).toThrow('"a {} message b" is not a valid name in a .proto file');
  });

  const shape = ({ types }) =>
    types.map(({ open, fields = [] }) => [
      open,
      fields.map(({ name, number, mode, key, packed, oneof, type, doc }) => [
        name,
        number,
        mode,
        key,
        packed,
        oneof?.name,
        type.path ?? type,
        doc,
      ]),
    ]);

  it.each([
    [
      'syntax = "proto3";',
      `enum E { Z = 0; }
       message M { // Of a.
         int32 a = 1; optional E b = 2; map<int64, M> c = 3; oneof o { bytes d = 4; M e = 5; }
         repeated sint32 f = 6; repeated E g = 7 [packed = false]; }`,
    ],
    [
      'edition = "2023";',
      `enum E { option features.enum_type = CLOSED; A = 1; }
       message M { int32 a = 1 [features.field_presence = IMPLICIT]; E b = 2 [features.field_presence = LEGACY_REQUIRED];
         repeated bool c = 3 [features.repeated_field_encoding = EXPANDED]; repeated bool d = 4; }`,
    ],
  ])("writes maps, oneofs and implicit presence as %s", (head, body) => {
    const [module] = compileProto([join(folder({ "a.proto": `${head} ${body}` }), "a.proto")]);
    const text = toProto(module);
    expect(text.split("\n")[0]).toBe(head);
    expect(shape(compileProto([join(folder({ "b.proto": text }), "b.proto")])[0])).toEqual(shape(module));
  });
});

describe("of-proto", () => {
  /** Converts every file, and loads the first. */
  function converted(files, options = {}) {
    const root = folder(files);
    const warnings = [];
    for (const module of compileProto(Object.keys(files), { includes: [root] })) {
      const text = toPiqi(module, { ...options, onWarning: ({ reason }) => warnings.push(reason) });
      writeFileSync(join(root, `${module.source}.piqi`), text);
    }
    const loader = new PiqiLoader({ includes: [root], strict: true });
    return { root, loader, warnings, module: loader.loadFile(join(root, `${Object.keys(files)[0]}.piqi`)) };
  }

  /** Reads what protoc writes, checks that it writes the same, and gives the value as Piq. */
  function viaPiqi(files, typeName, text, options) {
    const { root, loader } = converted(files, options);
    const bytes = protocEncode(Object.keys(files)[0], "M", text, root);
    const codec = codecOf(loader.findType(typeName));
    const value = codec.parse(bytes);
    expect(codec.gen(value)).toEqual(bytes);
    return flat(codec.gen(value, piq)).replace(`:${typeName} `, "");
  }

  it("reads proto3's maps, oneofs and packed fields", () => {
    const files = {
      "m.proto": `syntax = "proto3";
        message M { enum Kind { NONE = 0; BIG_ONE = 1; } int32 an_int = 1; map<string, Kind> by_name = 2;
          oneof o { sint64 s = 3; M m = 4; } repeated fixed32 f = 5; }`,
    };
    expect(viaPiqi(files, "m/M", 'an_int: -1 by_name { key: "k" value: BIG_ONE } m { s: -2 } f: [1, 2]')).toBe(
      '[ .an-int -1 .by-name [ .key "k" .value.BIG-ONE ] .m [ .s -2 ] .f 1 .f 2 ]',
    );
  });

  it("reads extensions, and types from imports that are public or share a name", () => {
    const files = {
      "m.proto": `edition = "2023"; import "a/the_lib.proto"; import "b/the_lib.proto";
        message M { A a = 1; B b = 2; C c = 3; extensions 10 to 20; }
        extend M { bool top = 10; } message Scope { extend M { repeated int32 in_scope = 11; } }`,
      "a/the_lib.proto": 'syntax = "proto3"; import public "c.proto"; message A {}',
      "b/the_lib.proto": 'syntax = "proto3"; message B {}',
      "c.proto": 'syntax = "proto3"; message C {}',
    };
    expect(viaPiqi(files, "m/m", "a {} b {} c {} [top]: true [Scope.in_scope]: 5", { normalize: true })).toBe(
      "[ .a [] .b [] .c [] .scope-in-scope 5 .top ]",
    );
  });

  it("changes names that Piqi forbids or that collide", () => {
    const files = {
      "m.proto": `syntax = "proto2"; message String {}
        message M { optional int32 _id = 1; optional int32 true = 2; optional string aB = 3; optional String a__b_ = 4; optional int32 A_b = 5; }`,
    };
    expect(viaPiqi(files, "m/m", '_id: 1 true: 2 aB: "s" a__b_ {} A_b: 5', { normalize: true })).toBe(
      '[ .x-id 1 .true- 2 .a-b "s" .a--b- [] .a-b-2 5 ]',
    );
  });

  it("puts a map's entry among the nested messages, where protoc has it", () => {
    const { module } = converted({
      "m.proto": 'syntax = "proto3"; message M { enum E { Z = 0; } message A {} map<int32, A> m = 1; message B {} }',
    });
    expect(module.types.map(({ path }) => path[0])).toEqual(["M", "M-A", "M-MEntry", "M-B", "M-E"]);
  });

  it("keeps defaults and comments", () => {
    const { module, root } = converted({
      "m.proto": `syntax = "proto2"; enum E { A_B = 1; }
        // Two
        // lines.
        message M { optional E e = 1 [default = A_B]; optional bytes b = 2 [default = "\\377"]; optional double d = 3 [default = nan];
          optional string s = 4 [default = "a\\\\b\\n"]; optional uint64 u = 5 [default = 18446744073709551615];
          required int32 r = 6 [default = 1]; }`,
    });
    expect(module.types[0].fields.map((field) => field.default)).toEqual([
      "A-B",
      Uint8Array.of(255),
      NaN,
      "a\\b\n",
      2n ** 64n - 1n,
      undefined,
    ]);
    expect(readFileSync(join(root, "m.proto.piqi"), "utf8")).toContain(".default 18446744073709551615");
    expect(module.types[0].doc).toBe("Two\nlines.");
  });

  it("refuses groups unless asked to convert them, wherever they stand", () => {
    const files = {
      "m.proto": `syntax = "proto2";
        message M { repeated group G = 1 { optional group H = 2 {} } oneof o { group I = 3 {} } extensions 9; }
        extend M { optional group J = 9 {} }`,
    };
    expect(() => converted(files)).toThrow(
      'field "g" is a group, which Piqi lacks (--convert-groups writes it as a record)',
    );
    const { module, warnings } = converted(files, { convertGroups: true });
    expect(module.types[0].fields.map(({ type }) => type.typeName)).toEqual(["m/M-G", "m/M-I", "m/J"]);
    expect(warnings).toHaveLength(4);
  });

  it("makes a required field optional where it would be an infinite type", () => {
    const { module, warnings } = converted({
      "m.proto": 'syntax = "proto2"; message A { required B b = 1; } message B { required B again = 1; }',
    });
    expect(module.types.map(({ fields }) => fields[0].mode)).toEqual(["required", "optional"]);
    expect(warnings).toEqual([expect.stringContaining('required field "again" leads back')]);
  });

  it("warns of an extension of another file's message", () => {
    const { warnings } = converted({
      "m.proto": 'syntax = "proto2"; import "a.proto"; extend A { optional int32 x = 1; }',
      "a.proto": 'syntax = "proto2"; message A { extensions 1; }',
    });
    expect(warnings).toEqual(['extension "x" is left out: Piqi cannot extend the imported "A"']);
  });
});

describe("the commands", () => {
  const bin = fileURLToPath(new URL("../../bin/piqits.js", import.meta.url));
  const run = (cwd, args, more = {}) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8", ...more });

  it("write beside their input, also a well-known type", () => {
    const root = folder({
      "a.proto":
        'syntax = "proto3"; import "google/protobuf/duration.proto"; message M { google.protobuf.Duration d = 1; }',
    });
    for (const file of ["a.proto", "google/protobuf/duration.proto"])
      expect(run(root, ["of-proto", file]).stderr).toBe("");
    expect(run(root, ["to-proto", "a.proto.piqi"]).status).toBe(0);
    expect(readFileSync(join(root, "a.piqi.proto"), "utf8")).toContain("optional .google.protobuf.Duration d = 1;");
  });

  it("take stdin, PIQI_PATH and PIQI_TRACE, and can keep warnings to themselves", () => {
    const root = folder({ "lib/a.piqi": ".record [ .name t .odd ]" });
    const more = { input: ".include [ .module a ]", env: { PIQI_PATH: "lib", PIQI_TRACE: "1" } };
    const { stdout, stderr } = run(root, ["expand", "-"], more);
    expect(flat(stdout)).toBe(".record [ .name t .odd ]");
    expect(stderr).toMatch(/^reading lib.a\.piqi\nWarning: lib.a\.piqi:1:19: unknown field "odd"/m);
    expect(run(root, ["light", "--no-warnings", "lib/a.piqi"])).toMatchObject({ status: 0, stderr: "" });
  });

  it("leave the old output whole when the schema is bad", () => {
    const root = folder({ "a.piqi": ".list [ .name l .type nope ]", "a.piqi.proto": "old" });
    expect(run(root, ["to-proto", "a.piqi"])).toMatchObject({
      status: 1,
      stderr: 'a.piqi:1:23: unknown type "nope"\n',
    });
    expect(readFileSync(join(root, "a.piqi.proto"), "utf8")).toBe("old");
  });
});
