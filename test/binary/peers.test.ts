import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arbitrary } from "../support/arbitrary.js";
import { bothModes } from "../support/modes.js";
import { esRegistry } from "../support/protoc.js";

const names = ["core/kinds3", "core/kinds2", "core/editions"];
const registry = esRegistry(names.map((name) => `${name}.proto`));
const [[, speed], [, size]] = await bothModes(...names);

/** Protobuf-ES's message in our shape, read through its reflection: agreeing on bytes alone could hide swapped fields. */
function inOurShape(message) {
  const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const record = {};
  for (const field of message.fields) {
    const one = (held) => {
      if (field.message) return inOurShape(held);
      if (field.enum) return field.enum.values.find(({ number }) => number === held)?.name ?? held;
      return field.longAsString ? String(held) : field.scalar === 12 ? new Uint8Array(held) : held;
    };
    const held = message.get(field);
    const property = camel(field.name);
    if (field.fieldKind === "list") record[property] = [...held].map(one);
    else if (field.fieldKind === "map") record[property] = new Map([...held].map(([key, value]) => [key, one(value)]));
    else if (field.oneof && message.isSet(field)) record[field.oneof.name] = { case: property, value: one(held) };
    else if (message.isSet(field) || (!field.oneof && !field.message && field.presence === 2))
      record[property] = one(held);
  }
  return record;
}

describe.each(["Kinds", "Tree", "Route", "Mixed"])("random values of %s", (name) => {
  const desc = registry.getMessage(speed[name].typeName);
  const check = (property) =>
    fc.assert(fc.property(arbitrary(speed[name].schema), property), { seed: 20, numRuns: 150 });

  test("Protobuf-ES reads what we write, and we read what it writes", () => {
    check((value) => {
      const theirs = fromBinary(desc, speed[name].gen(value));
      expect(inOurShape(reflect(desc, theirs))).toEqual(value);
      const ours = speed[name].parse(toBinary(desc, theirs));
      expect(ours).toStrictEqual(value);
      expect(toBinary(desc, fromBinary(desc, speed[name].gen(ours)))).toEqual(toBinary(desc, theirs));
    });
  });

  test("the specialised and the schema-driven codec write the same bytes and read the same values", () => {
    check((value) => {
      const bytes = speed[name].gen(value);
      expect(size[name].gen(value)).toEqual(bytes);
      expect(size[name].parse(bytes)).toStrictEqual(value);
    });
  });
});
