import * as es from "@bufbuild/protobuf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRegistry, fromJsonValue, ParseError, piqiJson, protoJson, toJsonValue } from "piqits/runtime";
import * as wkt from "piqits/runtime/wkt";
import { Mixed } from "../gen/speed/core/editions_piqi.js";
import { Route } from "../gen/speed/core/kinds2_piqi.js";
import { Kinds, Leaf } from "../gen/speed/core/kinds3_piqi.js";
import { Known } from "../gen/speed/json_piqi.js";
import { arbitrary } from "../support/arbitrary.js";
import { esRegistry } from "../support/protoc.js";

const descriptors = esRegistry(["core/editions.proto", "core/kinds2.proto", "core/kinds3.proto", "json.proto"]);
const registry = createRegistry(wkt, Leaf, Known);
const seeded = { seed: 7159, numRuns: 60 };

// The well-known types hold fewer values in JSON than in binary.
const nanos = fc.oneof(
  ...[1, 1e3, 1e6].map((step) => fc.nat(1e9 / step - 1).map((count) => count * step)),
  fc.constant(0),
);
const timestamps = fc.record({ seconds: fc.bigInt(-62135596800n, 253402300799n), nanos }).map((time) => ({ ...time }));
const durations = fc
  .tuple(fc.bigInt(0n, 315575999999n), nanos, fc.boolean())
  .map(([seconds, part, negative]) => (negative ? { seconds: -seconds, nanos: 0 - part } : { seconds, nanos: part }));
const plainValues = fc.jsonValue({ maxDepth: 2 });
const types = {
  "google.protobuf.Timestamp": timestamps,
  "google.protobuf.Duration": durations,
  "google.protobuf.Value": plainValues.map((value) => wkt.valueFromJson(value)),
  "google.protobuf.NullValue": fc.constant("NULL_VALUE"),
  "google.protobuf.FieldMask": fc
    .array(fc.stringMatching(/^[a-z]{1,3}\d?(_[a-z]{1,3})?(\.[a-z]{1,3})?$/), { maxLength: 3 })
    .map((paths) => wkt.FieldMask.make({ paths })),
  "google.protobuf.Any": fc.oneof(
    arbitrary(Leaf.schema).map((leaf) => wkt.anyPack(Leaf, leaf)),
    durations.map((span) => wkt.anyPack(wkt.Duration, span)),
    timestamps.map((time) => wkt.anyPack(wkt.Any, wkt.anyPack(wkt.Timestamp, time))),
  ),
};

describe.each([Kinds, Route, Mixed, Known])("$typeName", (codec) => {
  const descriptor = descriptors.getMessage(codec.typeName);
  const values = arbitrary(codec.schema, { depth: 1, types });
  const switches = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean(), fc.boolean());

  test("our JSON and Protobuf-ES's read each other, under every option", () => {
    const property = fc.property(values, switches, (value, [writeDefaults, originalNames, enumsAsNumbers, pretty]) => {
      const message = es.fromBinary(descriptor, codec.gen(value));
      const ours = codec.gen(value, protoJson, { writeDefaults, originalNames, enumsAsNumbers, pretty, registry });
      const theirs = es.toJson(descriptor, message, {
        alwaysEmitImplicit: writeDefaults,
        useProtoFieldName: originalNames,
        enumAsInteger: enumsAsNumbers,
        registry: descriptors,
      });
      // As plain values, since JSON.stringify loses the sign of -0.
      expect(JSON.parse(ours)).toEqual(theirs);
      expect(
        codec.parse(es.toBinary(descriptor, es.fromJsonString(descriptor, ours, { registry: descriptors }))),
      ).toEqual(value);
      expect(fromJsonValue(codec, theirs, protoJson, { registry })).toEqual(value);
      expect(codec.parse(ours, protoJson, { registry })).toEqual(value);
    });
    fc.assert(property, seeded);
  });

  test("Piqi's JSON is JSON, and loses nothing", () => {
    const property = fc.property(values, switches, (value, [omitMissing, piqiType, pretty]) => {
      const text = codec.gen(value, piqiJson, { omitMissing, piqiType, pretty });
      expect(JSON.parse(text)).toBeTypeOf("object");
      expect(codec.parse(text, piqiJson, { ignoreUnknown: false })).toEqual(value);
    });
    fc.assert(property, seeded);
  });

  test("a damaged text gives a ParseError, or a value that can be written again", () => {
    const pieces = fc.constantFrom("", "null", "[", "]", "{", "}", '"', ",", ":", "-", "1e99", "\\", "{}", "[]", "0");
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(6), pieces), { minLength: 20, maxLength: 20 });
    const property = fc.property(values, fc.constantFrom(protoJson, piqiJson), damage, (value, format, edits) => {
      const text = codec.gen(value, format, { registry });
      for (const [place, cut, piece] of edits) {
        const at = place % text.length;
        let read;
        try {
          read = codec.parse(text.slice(0, at) + piece + text.slice(at + cut), format, { registry });
        } catch (error) {
          expect(error).toBeInstanceOf(ParseError);
          continue;
        }
        expect(codec.parse(codec.gen(read, format, { registry }), format, { registry })).toEqual(read);
      }
    });
    fc.assert(property, { ...seeded, numRuns: 30 });
  });
});

test("a timestamp is the time that Date makes of it", () => {
  const dates = fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true });
  const property = fc.property(dates, fc.constantFrom("Z", "+05:30", "-23:59"), (date, zone) => {
    const text = date.toISOString().replace("Z", zone);
    const time = fromJsonValue(wkt.Timestamp, text);
    expect(Number(time.seconds) * 1000 + time.nanos / 1e6).toBe(Date.parse(text));
    expect(toJsonValue(wkt.Timestamp, time)).toBe(new Date(text).toISOString().replace(".000", ""));
  });
  fc.assert(property, { ...seeded, numRuns: 500 });
});
