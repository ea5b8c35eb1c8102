// A set either is refused, or gives modules that work in every format.
import { json, pb, textproto, xml } from "piqits/runtime";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import { FileDescriptorSet } from "piqits/runtime/wkt";
import { loadDescriptorSet } from "../../../packages/load/src/set.js";
import { projectFile } from "../fixtures.js";
import { attempt, same } from "../outcome.js";

const SETS = ["proto2", "editions"].map((name) => projectFile(`test/hostile/sets/${name}.txtpb`));
const OPTIONS = [{}, { maps: "object", wellKnown: "native", enumNames: "short", int64: "number", fieldNames: "snake" }];

const WORDS = [
  ..."TYPE_GROUP TYPE_ENUM TYPE_MESSAGE TYPE_BYTES TYPE_FLOAT TYPE_UINT64 LABEL_REPEATED LABEL_REQUIRED".split(" "),
  ..."IMPLICIT LEGACY_REQUIRED DELIMITED CLOSED __proto__ constructor google.protobuf Timestamp Struct Any".split(" "),
  ...[
    "label: LABEL_REPEATED",
    "oneof_index: 0",
    'default_value: "1"',
    "options { map_entry: true }",
    "proto3_optional: true",
  ],
];

/** A value for each kind of field that the seeds have, whatever has become of its type. */
const DATA = Buffer.from(
  "0805" + "12020801" + "1a050a01611001" + "22020102" + "2b08012c" + "32020805" + "a00601",
  "hex",
);

function use(module, registry) {
  optionsOf(module);
  for (const read of [() => module.default(), () => module.parse(DATA, pb)]) {
    const { value, error } = attempt(read, ["ParseError", "GenError"]);
    if (error) continue;
    same("a value does not read back", module.gen(value), module.gen(module.parse(module.gen(value))));
    for (const format of [json, textproto, xml]) {
      attempt(
        () => module.parse(module.gen(value, format, { registry }), format, { registry }),
        ["ParseError", "GenError"],
      );
    }
  }
}

function check(bytes) {
  for (const options of OPTIONS) {
    const { value: schemas, error } = attempt(() => loadDescriptorSet(bytes, options));
    if (error) return error;
    const items = [...schemas.typeNames.map(schemas.type), ...schemas.serviceNames.map(schemas.service)];
    for (const item of items) if ("schema" in item) use(item, schemas.registry);
    if (items.length > 0) FileDescriptorSet.gen(descriptorSetOf(...items));
  }
}

const toBinary = (text) => FileDescriptorSet.gen(FileDescriptorSet.parse(text, textproto));

export const descriptors = () => [
  { name: "a set", kind: "binary", seeds: () => SETS.map(toBinary), check },
  {
    // Changes to the text get past the lengths of binary, and so reach further.
    name: "a set, from its text",
    kind: "text",
    words: WORDS,
    seeds: () => SETS,
    check(input) {
      const { value, error } = attempt(() => toBinary(input), ["ParseError", "GenError"]);
      return error ?? check(value);
    },
  },
];
