import fc from "fast-check";
import { PiqiAny } from "piqits/runtime";
import { Any, Duration, ListValue, anyPack, structFromJson, valueFromJson } from "piqits/runtime/wkt";
import { arbitrary } from "../support/arbitrary.js";

/** What means something to one of the formats. */
const PIECES = [
  ...["", " ", "  ", "\t", "\n", "\r", "\r\n", "\u0085", "\u00a0", "\u2028", "\ufeff", "\ufffd", "é", "😀"],
  ...`" ' \\ \\n \\u0041 # % . : , * [ ] ( ) { } < > & &amp; ]]> <!-- <?xml // - / word a.b __proto__`.split(" "),
  ..."true false null NaN Infinity inf 0 -1 1.5 0x10 1e3 0.nan".split(" "),
];
const NOT_IN_XML = ["\0", "\b", "\x1b", "\ufffe", "\uffff"];

const string = fc.oneof(
  { weight: 60, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }) },
  { weight: 10, arbitrary: fc.string({ unit: "binary" }) },
  // Past the lengths at which a line is wrapped and a length takes two bytes.
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), minLength: 60, maxLength: 70 }) },
  { weight: 1, arbitrary: fc.constantFrom(...NOT_IN_XML) },
);

const nanos = fc.constantFrom(0, 1, 500_000_000, 123_456_000, 999_999_999);
const seconds = (min, max) => fc.integer({ min, max }).map(BigInt);
const duration = fc
  .tuple(seconds(0, 315_576_000_000), nanos, fc.boolean())
  .map(([whole, part, back]) => (back ? { seconds: -whole, nanos: 0 - part } : { seconds: whole, nanos: part }));
const { data, object } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.constant(null), fc.boolean(), string, fc.double({ noNaN: true, noDefaultInfinity: true })),
    fc.array(tie("data"), { maxLength: 3 }),
    tie("object"),
  ),
  object: fc.dictionary(string, tie("data"), { maxKeys: 3, noNullPrototype: true }),
}));

/** The types that hold less than their fields could, or hold other types. `codecs` are those of the schema. */
function specialTypes(codecs) {
  const Payload = codecs.find(({ typeName }) => /payload$/i.test(typeName));
  const payload = arbitrary(Payload.schema, { string: fc.constant("a <b>") });
  return {
    "google.protobuf.Timestamp": fc
      .record({ seconds: seconds(-62_135_596_800, 253_402_300_799), nanos })
      .map((time) => ({ ...time })),
    "google.protobuf.Duration": duration,
    "google.protobuf.FieldMask": fc.array(fc.constantFrom("a", "a_b.c", "*", "x.*.y")).map((paths) => ({ paths })),
    "google.protobuf.Value": data.map((json) => valueFromJson(json)),
    "google.protobuf.Struct": object.map((json) => structFromJson(json)),
    "google.protobuf.ListValue": fc
      .array(data)
      .map((all) => ListValue.make({ values: all.map((json) => valueFromJson(json)) })),
    "google.protobuf.Any": fc.oneof(
      fc.constant(Any.make()),
      duration.map((value) => anyPack(Duration, value)),
      payload.map((value) => anyPack(Payload, value)),
    ),
    "piqi-any": payload.map((value) => PiqiAny.make({ type: Payload.typeName, protobuf: Payload.gen(value) })),
  };
}

/** Values of one of a schema's types, some with extensions. */
export function valuesOf(codec, { codecs, extensions }, seed, count) {
  const of = (type) => arbitrary(type, { string, types: specialTypes(codecs) });
  const known = extensions
    .filter(({ extendee }) => extendee === codec.schema)
    .sort((a, b) => a.field.number - b.field.number);
  const held = known.map(({ field }) => {
    const item = of(field.type);
    return fc.option(field.mode === "repeated" ? fc.array(item, { maxLength: 2 }) : item, { nil: undefined, freq: 2 });
  });
  const values = fc.tuple(of(codec.schema), ...held).map(([value, ...parts]) => {
    return known.reduce((record, extension, i) => extension.set(record, parts[i]), value);
  });
  return fc.sample(values, { seed, numRuns: count });
}

/** The value without the texts that XML's reader keeps beside the bytes of a typed `piqi-any`. */
export function withoutAnyTexts(value) {
  if (typeof value !== "object" || value instanceof Uint8Array) return value;
  if (value instanceof Map) return new Map(withoutAnyTexts([...value]));
  if (Array.isArray(value)) return value.map(withoutAnyTexts);
  if ("protobuf" in value) return PiqiAny.make({ type: value.type, protobuf: value.protobuf });
  return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, withoutAnyTexts(held)]));
}

/** Whether every string in a value keeps to the production Char of XML 1.0. */
export function fitsXml(value) {
  if (typeof value === "string") return /^[\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u.test(value);
  if (value instanceof Map) return fitsXml([...value]);
  return typeof value !== "object" || value instanceof Uint8Array || Object.values(value).every(fitsXml);
}
