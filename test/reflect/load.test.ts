import { join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { SourceError, load, loadDescriptorSet } from "piqits/load";
import { createRegistry, json, pb, piq, protoJson, textproto, xml } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import * as wkt from "piqits/runtime/wkt";
import { describe, expect, it } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { project } from "../generator/project.js";
import { ourClient, ourServer } from "../services/grpc-support.js";
import { calculator, collect, failure, hex, mount, numbers, streams } from "../services/support.js";
import { arbitrary } from "../support/arbitrary.js";
import { PROTO_FIXTURES, ROOT } from "../support/protoc.js";
import { DESCRIBED, descriptorSet, schemasIn } from "./support.js";

const [PIQI, PLAIN] = ["piqi", "plain"].map((name) => join(ROOT, "test/fixtures", name));
const ALL_OPTIONS = { maps: "object", wellKnown: "native", enumNames: "short", int64: "string" };

const NATIVE = {
  "google.protobuf.Timestamp": fc.date({ noInvalidDate: true }),
  "google.protobuf.Struct": fc.constant({ a: [1, null] }),
  "google.protobuf.ListValue": fc.constant(["a"]),
  "google.protobuf.Value": fc.constantFrom(null, { b: true }),
};

async function generatedFrom(files, out) {
  const stems = files.map((file) => file.replace(/\.\w+$/, ""));
  const namespaces = await Promise.all(stems.map((stem) => import(/* @vite-ignore */ `../gen/${out}/${stem}_piqi.ts`)));
  return namespaces.flatMap(Object.values).filter((item) => typeof item.typeName === "string");
}

/** What a call gives, or the error that it ends in. */
function outcome(call) {
  try {
    return call();
  } catch (error) {
    return `${error.name} ${error.code} ${error.path}`;
  }
}

function expectSameModule(generated, loaded, registries) {
  expect(Object.keys(loaded).sort(), generated.typeName).toEqual(Object.keys(generated).sort());
  const empty = outcome(generated.default);
  expect(outcome(loaded.default)).toStrictEqual(empty);
  if (typeof empty === "string" && empty.startsWith("GenError")) return;
  for (const key of Object.keys(generated).filter((name) => name.startsWith("get_"))) {
    expect(loaded[key](empty), key).toStrictEqual(generated[key](empty));
  }
  const values = fc.sample(arbitrary(generated.schema, { types: registries.native ? NATIVE : {} }), {
    seed: 1,
    numRuns: 4,
  });
  for (const value of values)
    expect(loaded.parse(generated.gen(value))).toStrictEqual(generated.parse(loaded.gen(value)));
  for (const value of values) {
    for (const format of [pb, json, textproto, xml, piq]) {
      const [theirs, ours] = [generated, loaded].map((module, index) => {
        const options = { registry: registries.both[index] };
        return outcome(() => {
          const written = module.gen(value, format, options);
          return [written, module.parse(written, format, options)];
        });
      });
      expect(ours, `${generated.typeName} in ${format.name}`).toStrictEqual(theirs);
    }
  }
}

function expectSameAsGenerated(items, schemas, native = false) {
  expect(items.length).toBeGreaterThan(3);
  const both = [createRegistry(items), schemas.registry];
  for (const item of items) {
    if ("methods" in item) {
      const shape = ({ methods, specification }) => [
        specification,
        JSON.stringify(methods, (key, value) => (key !== "" && value.schema ? value.typeName : value)),
      ];
      expect(shape(schemas.service(item.typeName))).toEqual(shape(item));
    } else if ("extendee" in item) {
      const holder = item.extendee.blank();
      expect(schemas.extension(item.typeName).get(holder)).toStrictEqual(item.get(holder));
    } else expectSameModule(item, schemas.type(item.typeName), { both, native });
  }
}

describe("loaded modules are as the generated ones", () => {
  it("for a descriptor set", async () => {
    const files = schemasIn(PROTO_FIXTURES);
    const schemas = loadDescriptorSet(descriptorSet(PROTO_FIXTURES, files, "--include_source_info"));
    expectSameAsGenerated(await generatedFrom(files, "speed"), schemas);
  });

  it("for .piqi files", async () => {
    // The types of the events are the user's own, which only generated code can import.
    const files = schemasIn(PIQI, ".piqi").filter((name) => !name.startsWith("events"));
    const schemas = await load(
      files.map((file) => join(PIQI, file)),
      { includes: [PIQI] },
    );
    expectSameAsGenerated(await generatedFrom(files, "speed"), schemas);
  });

  it.each([
    ["objects", { maps: "object" }],
    ["native", { wellKnown: "native" }],
    ["short", { enumNames: "short" }],
    ["plain", ALL_OPTIONS],
  ])("for a folder of .proto files, with the options of %s", async (set, options) => {
    const items = await generatedFrom(schemasIn(PLAIN), `${set}/speed`);
    expectSameAsGenerated(items, await load([PLAIN], options), options.wellKnown === "native");
  });
});

describe("the options", () => {
  const user = project({
    "a.proto":
      'syntax = "proto2"; enum Size { SIZE_S = 1; SIZE_L = 2; } message A { optional int64 bigCount = 1 [default = 7]; optional Size size = 2 [default = SIZE_L]; }',
    "wide.proto": 'syntax = "proto2"; message B { optional int64 n = 1 [default = 9007199254740993]; }',
    "b.piqi": `.enum [ .name size .option [ .name size-s ] .option [ .name size-l ] ]
      .variant [ .name pick .option [ .name by-size .type size ] .option [ .name none ] ]
      .record [ .name inner .field [ .name big-ones .type int64 .repeated ] .field [ .type pick ] ]
      .record [ .name outer .field [ .type inner .optional .default [ .big-ones 1 .pick.by-size.size-l ] ] ]`,
  });
  const options = { int64: "number", fieldNames: "snake", enumNames: "short" };

  it("hold for defaults too", async () => {
    const { type } = await load([user.path("a.proto"), user.path("b.piqi")], { ...options, includes: [user.root] });
    const [A, Outer] = [type("A"), type("b/outer")];
    expect([A.get_big_count(A.make()), A.get_size(A.make())]).toEqual([7, "L"]);
    expect(Outer.get_inner(Outer.make())).toStrictEqual({ big_ones: [1], pick: { case: "by_size", value: "l" } });
    await expect(load(user.path("wide.proto"), options)).rejects.toThrow(
      "wide.proto:1:32: the default of n, 9007199254740993, does not fit a number exactly",
    );
  });

  it.each([
    [{ map: "object" }, 'unknown option "map" (did you mean "maps"?)'],
    [{ int64: "long" }, 'the option int64 takes bigint or string or number, not "long"'],
  ])("are checked: %j", async (given, message) => {
    expect(() => loadDescriptorSet(new Uint8Array(), given)).toThrow(message);
    await expect(load(user.path("a.proto"), given)).rejects.toThrow(message);
  });
});

describe("what is loaded", () => {
  const set = descriptorSet(DESCRIBED, ["account.proto"]);
  const { type, service, extension, registry, typeNames, serviceNames } = loadDescriptorSet(set.slice());

  it("is the same each time, and a well-known type is the runtime's", () => {
    expect(type("bank.Account")).toBe(type("bank.Account"));
    expect(service("bank.Bank").methods.openAccount.input).toBe(type("bank.Account"));
    expect(type("google.protobuf.Timestamp")).toBe(wkt.Timestamp);
    expect([typeNames.includes("bank.Account.Tier"), serviceNames]).toEqual([true, ["acme.Mint", "bank.Bank"]]);
  });

  it.each([
    [type, "bank.Acount", 'unknown type "bank.Acount" (did you mean "bank.Account"?)'],
    [type, "Account", 'unknown type "Account" (did you mean "bank.Account"?)'],
    [service, "Bank", 'unknown service "Bank" (did you mean "bank.Bank"?)'],
    [type, "__proto__", 'unknown type "__proto__"'],
    [extension, "constructor", 'unknown extension "constructor"'],
  ])("suggests a name: %#", (find, name, message) => {
    expect(() => find(name)).toThrow(new SourceError(message));
  });

  it("has its descriptors, whatever becomes of the caller's bytes", async () => {
    const bytes = set.slice();
    const fromSet = loadDescriptorSet(bytes);
    bytes.fill(0);
    for (const schemas of [fromSet, await load(join(DESCRIBED, "account.proto"), { includes: [DESCRIBED] })]) {
      expect(hex(wkt.FileDescriptorSet.gen(descriptorSetOf(schemas.service("bank.Bank"))))).toBe(hex(set));
      expect(schemas.extension("acme.secret").get(optionsOf(schemas.type("bank.Account"), "pinCode"))).toBe(true);
    }
  });

  it("has a registry for Any and for extensions", () => {
    const any = wkt.Any.parse('{"@type":"x/acme.Money","amount":"5"}', protoJson, { registry });
    expect(hex(any.value)).toBe("0805");
    expect(wkt.MessageOptions.gen(optionsOf(type("bank.Account")), protoJson, { registry })).toBe(
      '{"[acme.table]":"accounts"}',
    );
  });
});

describe("a loaded service", () => {
  const Loaded = loadDescriptorSet(descriptorSet(PROTO_FIXTURES, ["rpc_streams.proto"])).service("rpc.v1.Streams");

  it("calls and answers a generated one, in every protocol", async () => {
    for (const [ours, theirs] of [
      [Loaded, Streams],
      [Streams, Loaded],
    ]) {
      const baseUrl = await mount(
        connect.createRouter([connect, twirp].map((of) => of.createHandler(theirs, streams))),
      );
      const clients = [
        connect.createClient(ours, { baseUrl, format: protoJson }),
        connect.createClient(ours, { baseUrl, protocol: "grpc-web" }),
        ourClient(await ourServer(), {}, ours),
      ];
      for (const client of clients) expect(numbers(await collect(client.count({ number: 2n })))).toEqual([1n, 2n]);
      expect((await twirp.createClient(ours, { baseUrl }).echo({ plainText: "é" })).plainText).toBe("é");
    }
  });

  it("speaks Piqi-RPC, with its specification", async () => {
    const { service } = await load(join(PIQI, "rpc-calculator.piqi"), { includes: [PIQI] });
    const baseUrl = await mount(piqiRpc.createHandler(service(RpcCalculator.typeName), calculator));
    expect(await piqiRpc.createClient(RpcCalculator, { baseUrl }).divide({ dividend: 1, divisor: 0 })).toEqual({
      case: "error",
      value: { case: "byZero" },
    });
    expect(await piqiRpc.getSpecification({ baseUrl })).toHaveLength(RpcCalculator.specification.length);
  });
});

it("names the file and the line of a fault in a schema", async () => {
  const user = project({ "bad.proto": 'syntax = "proto3";\nmessage A { Missing b = 1; }', "a.types.ts": "export {};" });
  expect(await failure(load(user.path("bad.proto")))).toMatchObject({ name: "SourceError", line: 2 });
  expect((await failure(load(user.path("a.types.ts")))).message).toContain("only .proto and .piqi");
});

it("bundles for a browser with nothing of Node's or of Protobuf-ES's", async () => {
  const stdin = { contents: 'export * from "piqits/load"', resolveDir: ROOT };
  const { metafile, outputFiles } = await build({ stdin, bundle: true, write: false, metafile: true, format: "esm" });
  expect(
    Object.keys(metafile.inputs).filter((path) => /node_modules|packages\/(schemas|proto|piqi)\//.test(path)),
  ).toEqual([]);
  expect(outputFiles[0].text).not.toMatch(/\(\?<[=!]|\beval\(|new Function/);
});

it("loads a message with hundreds of optional fields, each of which has a oneof of almost its name", () => {
  const fields = Array.from({ length: 300 }, (_, index) => `optional int32 f${index} = ${index + 1};`);
  const user = project({ "wide.proto": `syntax = "proto3"; message Wide { ${fields.join(" ")} }` });
  const Wide = loadDescriptorSet(descriptorSet(user.root, ["wide.proto"])).type("Wide");
  expect(Wide.parse(Wide.gen(Wide.make({ f299: 0 }))).f299).toBe(0);
});
