import { describe, expect, test } from "vitest";
import { createRegistry, GenError, ParseError, protoJson } from "piqits/runtime";
import * as wkt from "piqits/runtime/wkt";
import { codecOf } from "../../packages/ir/src/index.js";
import { compileProto } from "../../packages/proto/src/index.js";
import * as file from "../gen/speed/json_piqi.js";
import { PROTO_FIXTURES, protocEncode } from "../support/protoc.js";

const { Known } = file;
const options = { registry: createRegistry(file, wkt) };
const url = (name) => `type.googleapis.com/${name}`;
const read = (text, more = {}) => Known.parse(text, protoJson, { ...options, ...more });
const encode = (text) => protocEncode("json.proto", "jsontest.Known", text);

const PAIRS = [
  ['{"time":"0001-01-01T00:00:00.000000001Z"}', "time { seconds: -62135596800 nanos: 1 }"],
  [
    '{"spans":["-0.500s","0s","315576000000s"]}',
    "spans { nanos: -500000000 } spans {} spans { seconds: 315576000000 }",
  ],
  ['{"mask":"user.displayName,photo"}', 'mask { paths: "user.display_name" paths: "photo" }'],
  ['{"value":null,"nothing":null}', "value { null_value: NULL_VALUE } nothing: NULL_VALUE"],
  ['{"list":["NaN",[]]}', 'list { values { string_value: "NaN" } values { list_value {} } }'],
  ['{"struct":{"__proto__":1}}', 'struct { fields { key: "__proto__" value { number_value: 1 } } }'],
  ['{"any":{},"long":"0","empty":{}}', "any {} long {} empty {}"],
  [
    `{"any":{"@type":"${url("jsontest.Known")}","yes":true}}`,
    `any { [${url("jsontest.Known")}] { yes { value: true } } }`,
  ],
  [`{"any":{"@type":"${url("google.protobuf.Empty")}"}}`, `any { type_url: "${url("google.protobuf.Empty")}" }`],
  [
    `{"any":{"@type":"${url("google.protobuf.Duration")}","value":"1s"}}`,
    `any { [${url("google.protobuf.Duration")}] { seconds: 1 } }`,
  ],
];

test.each([
  ...PAIRS,
  ['{"[jsontest.serial_number]":"0","[jsontest.parts]":[{}]}', "[jsontest.serial_number]: 0 [jsontest.parts] {}"],
  ['{"yes":false,"[jsontest.serial_number]":"-1"}', "yes {} [jsontest.serial_number]: -1"],
])("%s is what protoc encodes", (json, text) => {
  const bytes = encode(text);
  expect(Known.gen(Known.parse(bytes), protoJson, options)).toBe(json);
  expect(Known.gen(read(json))).toEqual(bytes);
});

test("the well-known types are found when their properties have the schema's own spelling", async () => {
  const modules = await compileProto([`${PROTO_FIXTURES}/json.proto`], { includes: [PROTO_FIXTURES] });
  const codec = codecOf(modules.flatMap((module) => module.types).find((type) => type.typeName === Known.typeName));
  const registry = createRegistry(codec);
  for (const [json] of PAIRS) {
    const value = codec.parse(json, protoJson, { registry });
    expect(codec.gen(value)).toEqual(Known.gen(read(json)));
    expect(codec.gen(value, protoJson, { registry })).toBe(json);
  }
});

describe("Any", () => {
  test("may name its type last, and wrap an Empty", () => {
    const type = `"@type":"${url("jsontest.Known")}"`;
    expect(read(`{"any":{"spans":["1s"],${type}}}`)).toEqual(read(`{"any":{${type},"spans":["1s"]}}`));
    expect(read(`{"any":{"value":{},"@type":"${url("google.protobuf.Empty")}"}}`).any.value).toHaveLength(0);
  });

  test("counts towards the depth, wherever its type stands", () => {
    const type = `"@type":"${url("google.protobuf.Any")}"`;
    for (const [open, close] of [
      [`{${type},"value":`, "}"],
      ['{"value":', `,${type}}`],
    ]) {
      const nested = (levels) => open.repeat(levels - 1) + "{}" + close.repeat(levels - 1);
      const any = wkt.Any.parse(nested(100), protoJson, options);
      expect(() => wkt.Any.gen(wkt.anyPack(wkt.Any, any), protoJson, options)).toThrow("deeper than 100");
      for (const levels of [101, 50_000]) {
        expect(() => wkt.Any.parse(nested(levels), protoJson, options)).toThrow("deeper than 100");
      }
    }
  });
});

test.each([
  ['{"time":"2023-02-29T00:00:00Z"}', "time: expected a time"],
  ['{"time":"2024-04-31T00:00:00Z"}', "time: expected a time"],
  ['{"time":"2024-01-01T24:00:00Z"}', "time: expected a time"],
  ['{"time":"0001-01-01T00:00:00+00:01"}', "time: expected a time"],
  ['{"time":"2024-01-01T00:00:00.0000000001Z"}', "time: expected a time"],
  ['{"spans":["315576000001s"]}', "spans[0]: expected a duration"],
  ['{"spans":[null]}', "spans[0]: expected a duration"],
  ['{"mask":"display_name"}', "mask: expected paths in lowerCamelCase"],
  ['{"struct":{"a":1,"a":2}}', 'the key "a" occurs twice'],
  ['{"value":1e999}', "expected a number that a double can hold"],
  ['{"any":{"yes":true}}', '1:8: any: an Any needs the key "@type"'],
  ['{"any":{"@type":"jsontest.Known"}}', "expected a type URL"],
  ['{"any":{"@type":"x/no.Such"}}', 'the type "no.Such" is not in the registry'],
  ['{"any":{"@type":"x/jsontest.Known","@type":"x/jsontest.Known"}}', "occurs twice"],
  ['{"any":{"@type":"x/google.protobuf.Duration"}}', 'needs the key "value"'],
  ['{"[jsontest.serial]":1}', 'the registry has no extension "[jsontest.serial]" of jsontest.Known'],
  ['{"[jsontest.parts]":[],"[jsontest.parts]":[]}', "occurs twice"],
])("reading refuses %s", (text, message) => {
  expect(() => read(text)).toThrow(ParseError);
  expect(() => read(text)).toThrow(message);
});

test.each([
  [{ time: { seconds: 253402300800n } }, "time: out of range"],
  [{ time: { nanos: -1 } }, "time: out of range"],
  [{ spans: [{ seconds: 1n, nanos: -1 }] }, "spans[0]: out of range"],
  [{ mask: { paths: ["a", "foo_3"] } }, "mask.paths[1]: expected a path that reads back"],
  [{ value: {} }, "value.kind: expected a case of google.protobuf.Value"],
  [{ value: { kind: { case: "numberValue", value: NaN } } }, "value.kind.numberValue: expected a finite number"],
  [{ any: { typeUrl: "x/no.Such" } }, "any: the type"],
  [{ any: { typeUrl: "x/jsontest.Known", value: Uint8Array.of(10) } }, "any: holds no valid jsontest.Known"],
])("writing refuses %o", (init, message) => {
  expect(() => Known.gen(Known.make(init), protoJson, options)).toThrow(GenError);
  expect(() => Known.gen(Known.make(init), protoJson, options)).toThrow(message);
});

test("a NullValue with no name keeps its number, but cannot be the kind of a Value", () => {
  expect(Known.gen(read('{"nothing":5}'), protoJson)).toBe('{"nothing":5}');
  expect(() => wkt.Value.gen({ kind: { case: "nullValue", value: 5 } }, protoJson)).toThrow(GenError);
});
