// Edits random schemas. In each format for which no break is reported, random data must read back the same.
import { inspect } from "node:util";
import fc from "fast-check";
import { PiqiAny, createRegistry, pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { FileDescriptorSet } from "piqits/runtime/wkt";
import { expect, it } from "vitest";
import { fallbackOf } from "../../../runtime/src/values/default.js";
import { getField, isAbsent } from "../../../runtime/src/values/record.js";
import { diceFor } from "../../../test/chains/dice.js";
import { piqiSchema } from "../../../test/chains/piqi-schema.js";
import { protoSchema } from "../../../test/chains/proto-schema.js";
import { project } from "../../../test/generator/project.js";
import { descriptorSet } from "../../../test/reflect/support.js";
import { arbitrary } from "../../../test/support/arbitrary.js";
import { modulesOfSet } from "../../descriptor/src/index.js";
import { SourceError, codecOf } from "../../ir/src/index.js";
import { PiqiLoader } from "../../piqi/src/index.js";
import { breakingChanges } from "../src/index.js";
import { RENAMED, editPiqi, editProto } from "./edits.js";

/** `BREAKING_SCHEMAS=500 npx vitest run packages/breaking` tries more. */
const SEEDS = Array.from({ length: Number(process.env.BREAKING_SCHEMAS ?? 8) }, (_, index) => index + 1);
const EDITS = 12;
const FORMATS = { pb, json: piqiJson, protojson: protoJson, xml, piq, textproto };
const VALUES = {
  types: { "piqi-any": fc.constant(PiqiAny.make({ json: "1" })) },
  string: fc.string(),
  unknownEnums: false,
};

const target = (type) => (type.kind === "alias" ? target(type.fields[0].type) : type);
const original = (name) => name.replace(RENAMED, "");

function plain(type, value) {
  if (/^(string|bytes)/.test(type)) return Buffer.from(value).toString("hex");
  return Object.is(value, -0) ? "-0" : String(typeof value === "boolean" ? Number(value) : value);
}

/** What a value means, with members under the names that they had before any edit, for those that `known` has too. */
function meaning(schema, value, known) {
  const [type, other] = [target(schema), target(known)];
  if (typeof type === "string") return plain(type, value);
  if (type.kind === "enum") return original(String(value));
  const item = (field, held) => {
    const twin = other.fields?.find(({ name }) => original(name) === original(field.name));
    if (twin === undefined) return [];
    const of = (part) => meaning(field.type, part, twin.type);
    if (field.mode === "map")
      return [[original(field.name), [...held].map(([key, part]) => [plain(field.key, key), of(part)])]];
    if (field.mode === "repeated") return [[original(field.name), held.map(of)]];
    if (twin.mode === "repeated") return [[original(field.name), isAbsent(field, held) ? [] : [of(held)]]];
    // Outside Protobuf an enum's first value is no default.
    const isUnset =
      type.piqi?.json && target(field.type).kind === "enum" && (field.default ?? twin.default) === undefined;
    const shown = held ?? (isUnset ? undefined : fallbackOf(field));
    // A default may hold a value of its own type only so deep.
    return [[original(field.name), shown === undefined ? [] : [of(shown)]]];
  };
  if (type.kind === "list") return value.map((part) => meaning(type.fields[0].type, part, other.fields[0].type));
  if (type.kind === "record")
    return Object.fromEntries(type.fields.flatMap((field) => item(field, getField(value, field))));
  const option = type.fields.find(({ property }) => property === value.case);
  return [original(option.name), item(option, option.mode === "flag" ? true : value.value)];
}

const counts = { edits: 0, reported: 0, checked: 0 };

function expectSound(older, newer, seed, edit) {
  counts.edits++;
  const findings = breakingChanges([older], [newer], { directions: ["backward"] });
  if (findings.length > 0) counts.reported++;
  const safe = Object.keys(FORMATS).filter((format) => !findings.some(({ formats }) => formats.includes(format)));
  const [oldOptions, newOptions] = [older, newer].map(({ types }) => ({
    registry: createRegistry(types.map(codecOf)),
    ignoreUnknown: false,
  }));
  for (const type of older.types) {
    const [before, after] = [type, newer.types.find(({ typeName }) => typeName === type.typeName)].map(codecOf);
    for (const value of fc.sample(arbitrary(before.schema, VALUES), { seed, numRuns: 3 })) {
      for (const name of safe) {
        let data, expected;
        try {
          data = before.gen(value, FORMATS[name], oldOptions);
          expected = before.parse(data, FORMATS[name], oldOptions);
        } catch {
          // The format cannot hold this value, such as a random Timestamp.
          continue;
        }
        const place = `seed ${seed}, ${edit}, ${type.typeName} in ${name}`;
        let found;
        expect(() => (found = after.parse(data, FORMATS[name], newOptions)), place).not.toThrow();
        expect(meaning(after.schema, found, before.schema), place).toEqual(
          meaning(before.schema, expected, after.schema),
        );
        if (name === "pb") expect(inspect(found, { depth: null }), place).not.toContain("$unknown");
        counts.checked++;
      }
    }
  }
}

function loading(load) {
  try {
    return load();
  } catch (error) {
    // An edit may leave no valid schema.
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

it("reports each edit of a .piqi that old data does not survive", () => {
  for (const seed of SEEDS) {
    const dice = diceFor(seed);
    const { file, text: coded } = piqiSchema(seed);
    // Without codes, order is everything.
    const text = seed % 2 ? coded : coded.replace(/\.code \d+/g, "");
    const load = (source) => new PiqiLoader({}).loadText(Buffer.from(source), file);
    for (let count = 0; count < EDITS; count++) {
      const [edit, edited] = editPiqi(text, dice);
      const newer = edited === text ? undefined : loading(() => load(edited));
      if (newer) expectSound(load(text), newer, seed, edit);
    }
  }
});

it("reports each edit of a .proto that old data does not survive", () => {
  const schemas = SEEDS.map(protoSchema);
  const user = project(Object.fromEntries(schemas.map(({ file, text }) => [file, text])));
  const { file: files } = FileDescriptorSet.parse(
    descriptorSet(
      user.root,
      schemas.map(({ file }) => file),
    ),
  );
  const known = files.filter(({ name }) => name.startsWith("google/"));
  const load = (file) =>
    modulesOfSet(FileDescriptorSet.gen(FileDescriptorSet.make({ file: [...known, file] }))).get(file.name);
  for (const [index, seed] of SEEDS.entries()) {
    const [dice, file] = [diceFor(seed), files.find(({ name }) => name === schemas[index].file)];
    const older = load(file);
    for (let count = 0; count < EDITS; count++) {
      const edited = structuredClone(file);
      const edit = editProto(edited, dice);
      const newer = edit && loading(() => load(edited));
      if (newer) expectSound(older, newer, seed, edit);
    }
  }
});

it("has seen edits of both kinds", () => {
  expect(counts.reported).toBeGreaterThan(counts.edits / 4);
  expect(counts.edits - counts.reported).toBeGreaterThan(counts.edits / 10);
  expect(counts.checked).toBeGreaterThan(counts.edits * 10);
});
