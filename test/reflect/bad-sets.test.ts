import { SourceError, loadDescriptorSet } from "piqits/load";
import { json, textproto, xml } from "piqits/runtime";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import { FeatureSet, FileDescriptorSet } from "piqits/runtime/wkt";
import { describe, expect, it } from "vitest";
import { FEATURE_DEFAULTS } from "../../packages/descriptor/src/features.js";
import { hex, thrown } from "../support/modes.js";

/** A set from the text format of its files. */
const setOf = (...files) =>
  FileDescriptorSet.gen(FileDescriptorSet.parse(files.map((file) => `file { ${file} }`).join(""), textproto));
const inFile = (text) => setOf(`name: "a.proto" ${text}`);
const field = (text, more = "") => inFile(`message_type { name: "M" field { name: "f" number: 1 ${text} } ${more} }`);
const INT = "type: TYPE_INT32";
const entry = (...parts) =>
  `nested_type { name: "E" options { map_entry: true } ${parts.map((part, i) => `field { name: "p${i}" number: ${i + 1} ${part} }`).join(" ")} }`;
const MAP = 'label: LABEL_REPEATED type_name: ".M.E"';

describe("a set that cannot be loaded", () => {
  it.each([
    [new Uint8Array(), "not a descriptor set: it holds no file"],
    ["text", 'not a descriptor set: expected a Uint8Array, found "text"'],
    [Buffer.from('syntax = "proto3";'), "not a descriptor set"],
    [hex("0a 05 0a"), "not a descriptor set"],
    [hex("0a 02 22 05"), "file 1 of the descriptor set cannot be read"],
    [setOf('name: "a"', 'package: "p"'), "file 2 of the descriptor set has no name"],
    [
      inFile('dependency: "b.proto"'),
      "a.proto: it imports b.proto, which the set lacks (make it with protoc's --include_imports",
    ],
    [inFile('dependency: "a.proto"'), "a.proto: it imports itself: a.proto → a.proto"],
    [
      setOf('name: "a" dependency: "b"', 'name: "b" dependency: "c"', 'name: "c" option_dependency: "b"'),
      "b: it imports itself: b → c → b",
    ],
    [setOf('name: "a"', 'name: "a" package: "p"'), "a: the set has two different files of this name"],
    [setOf('name: "\\033[2J" syntax: "proto4"'), "\\u001b[2J: proto4 is not supported"],
    [inFile('syntax: "editions" edition: EDITION_MAX'), "EDITION_MAX is not supported"],
    [inFile('syntax: "editions"'), "its edition is not known"],
    [inFile('package: "a..b"'), '"" is not a name'],
    [
      inFile(`package: "${"p".repeat(1000)}" message_type { name: "${"M".repeat(30)}" }`),
      "a full name has more than 1024 characters",
    ],
    [inFile('message_type { name: "<script>" }'), 'a.proto: "<script>" is not a name that a .proto can have'],
    [inFile('message_type { name: "M" } service { name: "M" }'), "the name M is used twice"],
    [inFile('enum_type { name: "E" }'), "a.proto: E: an enum needs a value"],
    [
      inFile('enum_type { name: "E" value { name: "A" } value { name: "A" number: 1 } }'),
      "E: the name A is used twice",
    ],
    [field('type_name: ".Missing"'), "a.proto: M.f: the type Missing is in none of the files that it imports"],
    [field(""), "M.f: a type is not named"],
    [field('type: TYPE_ENUM type_name: ".M"'), "M.f: .M is not an enum"],
    [field(INT, `field { name: "g" number: 1 ${INT} }`), "M.g: the number 1 is used twice"],
    [field(INT, `field { name: "f" number: 2 ${INT} }`), "the name f is used twice"],
    [
      field(INT, `field { name: "g" number: 536870912 ${INT} }`),
      "M.g: its number must be from 1 to 536870911, not 536870912",
    ],
    [field(`${INT} oneof_index: 0`), "M.f: its oneof does not exist"],
    [
      field(`${INT} oneof_index: 0 label: LABEL_REPEATED`, 'oneof_decl { name: "o" }'),
      "a member of a oneof cannot be repeated",
    ],
    [field(`${INT} default_value: "2147483648"`), 'M.f: it cannot have the default "2147483648"'],
    [field('type: TYPE_BOOL default_value: "yes"'), 'the default "yes"'],
    [field('type: TYPE_DOUBLE default_value: "1x"'), 'the default "1x"'],
    [field('type_name: "E" default_value: "B"', 'enum_type { name: "E" value { name: "A" } }'), 'the default "B"'],
    [field(MAP, entry(INT)), "M.f: its entry is not that of a map"],
    [field(MAP, entry("type: TYPE_DOUBLE", INT)), "its entry is not that of a map"],
    [field(MAP, entry(INT, 'type_name: ".M.E"')), "its entry is not that of a map"],
    [field('type_name: ".M.E"', entry(INT, INT)), "only a map can hold a map's entry"],
    [inFile(`extension { name: "x" number: 1 ${INT} extendee: ".Missing" }`), "x: the type Missing is in none"],
    [
      inFile('enum_type { name: "E" value { name: "A" } } service { name: "S" method { name: "m" input_type: ".E" } }'),
      "S.m: .E is not a message",
    ],
  ])("is a SourceError that says why: %#", (bytes, message) => {
    const error = thrown(() => loadDescriptorSet(bytes));
    expect([error instanceof SourceError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

describe("an odd set", () => {
  it("may have its files in any order and twice, and names that are relative", () => {
    const user =
      'name: "b" package: "p.q" dependency: "a" message_type { name: "B" field { name: "a" number: 1 type_name: "A" } }';
    const used = 'name: "a" package: "p" message_type { name: "A" }';
    const B = loadDescriptorSet(setOf(user, used, used)).type("p.q.B");
    expect(B.gen(B.make({ a: {} }))).toEqual(hex("0a 00"));
  });

  it("may have a chain of imports and of types as long as it likes", () => {
    const files = Array.from({ length: 12_000 }, (_, i) => ({
      name: `f${i}`,
      dependency: i > 0 ? [`f${i - 1}`] : [],
      messageType: [{ name: `M${i}`, field: [{ name: "next", number: 1, typeName: `.M${Math.max(i - 1, 0)}` }] }],
    }));
    const Last = loadDescriptorSet(FileDescriptorSet.gen(FileDescriptorSet.make({ file: files.reverse() }))).type(
      "M11999",
    );
    expect(Last.gen(Last.parse(hex("0a 02 0a 00"), undefined), json)).toBe('{"next":{"next":{}}}');
    expect(descriptorSetOf(Last).file).toHaveLength(12_000);
  });

  it("changes no prototype with its names", () => {
    const names = ["__proto__", "constructor", "prototype", "toString"];
    const fields = names.map(
      (name, i) => `field { name: "${name}" json_name: "${name}" number: ${i + 1} type_name: ".__proto__.__proto__" }`,
    );
    const { type, service } = loadDescriptorSet(
      setOf(`name: "__proto__" package: "__proto__" message_type { name: "__proto__" ${fields.join(" ")} }
        enum_type { name: "constructor" value { name: "__proto__" } }
        service { name: "toString" method { name: "__proto__" input_type: "__proto__" output_type: "__proto__" } }`),
      { fieldNames: "snake" },
    );
    const M = type("__proto__.__proto__");
    const text = '{"__proto__":{"constructor":{"prototype":{}}}}';
    const value = M.parse(text, json);
    expect([M.gen(value, json), M.gen(M.parse(M.gen(value, xml), xml))]).toEqual([text, hex("0a 04 12 02 1a 00")]);
    expect([Object.getPrototypeOf(value), Object.keys(Object.prototype)]).toEqual([Object.prototype, []]);
    expect(type("__proto__.constructor").fromNumber(0)).toBe("__proto__");
    expect(Object.values(service("__proto__.toString").methods).map(({ name }) => name)).toEqual(["__proto__"]);
  });
});

it.each([
  ["proto2", "EDITION_PROTO2"],
  ["proto3", "EDITION_PROTO3"],
  ...["2023", "2024", "2026"].map((year) => [`EDITION_${year}`, `EDITION_${year}`]),
])("has the features for %s that descriptor.proto declares", (name, edition) => {
  const ORDER = ["EDITION_LEGACY", "EDITION_PROTO2", "EDITION_PROTO3", "EDITION_2023", "EDITION_2024", "EDITION_2026"];
  for (const [feature, value] of Object.entries(FEATURE_DEFAULTS.get(name))) {
    const inForce = optionsOf(FeatureSet, feature).editionDefaults.filter(
      (each) => ORDER.indexOf(each.edition) <= ORDER.indexOf(edition),
    );
    expect(value, feature).toBe(inForce.at(-1).value);
  }
});
