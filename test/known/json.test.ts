import { createRegistry, protoJson, textproto } from "piqits/runtime";
import { Any, FieldMask, anyPack, anyUnpack } from "piqits/runtime/wkt";
import { describe, expect, test } from "vitest";
import { Bed, Cover } from "../surface/frozen/speed/garden_piqi.js";
import { thrown } from "../support/modes.js";

describe("an Any that holds a .piqi type", () => {
  const options = { registry: createRegistry(Bed) };
  const bed = Bed.make({ label: "north" });

  test.each([
    [Bed, bed, { label: "north" }],
    [Cover, Cover.make("mulch", 0.5), { value: { mulch: 0.5 } }],
  ])("is written as ProtoJSON and read back: $typeName", (codec, value, members) => {
    const text = Any.gen(anyPack(codec, value), protoJson, options);
    expect(JSON.parse(text)).toEqual({ "@type": `type.googleapis.com/${codec.typeName}`, ...members });
    expect(anyUnpack(codec, Any.parse(text, protoJson, options))).toEqual(value);
  });

  test("is found behind a host with a path, and in the text format", () => {
    const read = Any.parse('{"@type":"example.com/types/garden/bed","label":"north"}', protoJson, options);
    expect(anyUnpack(Bed, read)).toEqual(bed);
    expect(Any.parse('[example.com/types/garden/bed] { label: "north" }', textproto, options)).toEqual(read);
    expect(Any.parse(Any.gen(read, textproto, options), textproto)).toEqual(read);
  });

  test("is an unknown type without the registry", () => {
    expect(thrown(() => Any.gen(anyPack(Bed, bed), protoJson)).code).toBe("unknown_type");
  });
});

test.each([
  [["*"], "*"],
  [["authors.*.given_name", "title"], "authors.*.givenName,title"],
  [["labels.`a-b`", "é.1"], "labels.`a-b`,é.1"],
])("the field mask %j is written as %j and read back", (paths, text) => {
  expect(FieldMask.gen({ paths }, protoJson)).toBe(JSON.stringify(text));
  expect(FieldMask.parse(JSON.stringify(text), protoJson).paths).toEqual(paths);
});

test.each(["", "a,b", "aB", "a_1", "a__b", "a_"])("the path %j would not read back, and is refused", (path) => {
  const error = thrown(() => FieldMask.gen({ paths: ["a", path] }, protoJson));
  expect([error.code, error.path]).toEqual(["unsupported", "paths[1]"]);
});
