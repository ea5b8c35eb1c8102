// The types that hostile input is read as, and valid values of them.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { GenError, createRegistry, pb } from "piqits/runtime";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { parseNodes } from "../../runtime/src/formats/piq/syntax.js";
import { locator } from "../../runtime/src/formats/text/position.js";
import * as zoo from "../../runtime/test/piq/types.js";
import * as editions from "../gen/speed/core/editions_piqi.js";
import * as kinds2 from "../gen/speed/core/kinds2_piqi.js";
import * as kinds3 from "../gen/speed/core/kinds3_piqi.js";
import * as known from "../gen/speed/json_piqi.js";
import * as station from "../gen/speed/station_piqi.js";
import * as text from "../gen/speed/text_piqi.js";
import { arbitrary } from "../support/arbitrary.js";

export const registry = createRegistry(kinds2, kinds3, known, station, text, zoo.Animal);

export const PROTO_TYPES = [kinds3.Kinds, kinds3.Tree, kinds2.Route, editions.Mixed, text.Doc, known.Known];
export const PIQI_TYPES = [station.Report, station.Numbers, station.Sky, station.SampleGrid, zoo.Animal];

/** A file of the project. The bundles of this folder lie as deep as it does. */
export const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

export const piqiSource = (name) => projectFile(`test/fixtures/piqi/${name}.piqi`);
const LIBRARY = ["units/measures", "rpc-shapes", "station"].map((name) => {
  const text = `[ .module ${name}\n${piqiSource(name)} ]`;
  return [parseNodes(text, {})[0], { file: `${name}.piqi`, locate: locator(text) }];
});

/** A loader that knows some of the fixtures, and never looks at the file system. */
export function loaderOf(count, options = {}) {
  const loader = new PiqiLoader({ embeddedOnly: true, ...options });
  for (const [node, origin] of LIBRARY.slice(0, count)) loader.addPiq(node, origin);
  return loader;
}

const seconds = fc.bigInt({ min: 0n, max: 10n ** 10n });
const nanos = fc.nat(999_999_999);

const packed = (codec, value) => ({ typeUrl: `t.example/${codec.typeName}`, value: codec.gen(value) });

/** Where a random value of each field would hardly ever be a valid whole. */
const TYPES = {
  "google.protobuf.Timestamp": fc.record({ seconds, nanos }, { noNullPrototype: true }),
  "google.protobuf.Duration": fc.record({ seconds, nanos }, { noNullPrototype: true }),
  "google.protobuf.FieldMask": fc.constant({ paths: ["a.b_c", "d"] }),
  "google.protobuf.Value": fc.constantFrom(
    { kind: { case: "numberValue", value: 1.5 } },
    { kind: { case: "listValue", value: { values: [{ kind: { case: "nullValue", value: "NULL_VALUE" } }] } } },
    {
      kind: { case: "structValue", value: { fields: new Map([["a", { kind: { case: "stringValue", value: "b" } }]]) } },
    },
  ),
  "google.protobuf.Any": fc.constantFrom(
    packed(text.Author, text.Author.make({ name: "Ada" })),
    packed(text.Doc, text.Doc.make({ payload: packed(text.Doc, text.Doc.make({ votes: { a: 1 } })) })),
    { typeUrl: "t.example/google.protobuf.Duration", value: Uint8Array.of(8, 3) },
  ),
  "piqi-any": fc.constantFrom(
    { type: "station/span", protobuf: station.Span.gen(station.Span.make({ from: 1 })) },
    { json: '{"a":[1,null]}' },
    { xml: "<value><a>1</a></value>" },
    { piq: "[ .a 1 (.b c d) ]" },
  ),
};

/** Random values, some of them with extensions. */
export function valuesOf(codec, seed, count = 12) {
  const options = { types: TYPES, string: fc.string({ unit: "grapheme", maxLength: 4 }) };
  const sample = (schema, depth) => fc.sample(arbitrary(schema, { ...options, depth }), { seed, numRuns: count });
  let values = sample(codec.schema, codec.schema.fields.length > 30 ? 0 : 1);
  for (const extension of registry.extensionsOf(codec.typeName)) {
    const { type, mode } = extension.field;
    const held = sample(type, 0).map((value) => (mode === "repeated" ? [value, value] : value));
    values = values.map((value, i) => (i % 3 === 0 ? extension.set(value, held[i]) : value));
  }
  return values;
}

/** Random values as a format writes them, but for those that it cannot hold. */
export function written(codec, seed, format = pb, options = {}) {
  return valuesOf(codec, seed).flatMap((value, i) => {
    try {
      return [codec.gen(value, format, { registry, pretty: i % 2 === 0, ...options })];
    } catch (error) {
      if (error instanceof GenError) return [];
      throw error;
    }
  });
}
