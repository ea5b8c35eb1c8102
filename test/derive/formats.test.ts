import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, validateSchema } from "graphql";
import { equals, json, piq, piqiJson, textproto, xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { deriveModules } from "../../packages/derive/src/index.js";
import { folderWith } from "../../packages/derive/test/cases.js";
import { toGraphql } from "../../packages/export/src/graphql/index.js";
import { toProto } from "../../packages/export/src/proto/file.js";
import { toXsd } from "../../packages/export/src/xsd/index.js";
import { hasXmllint, validate } from "../../packages/export/test/xmllint.js";
import { bothModes } from "../support/modes.js";
import { ROOT, protocDecode, protocEncode } from "../support/protoc.js";
import { VALUES } from "./values.js";

const fixtures = join(ROOT, "test/fixtures/derive");
const names = Object.keys(VALUES);
const warnings = [];
const modules = deriveModules(
  names.map((name) => `${name}.types.ts`),
  { includes: [fixtures], onWarning: (warning) => warnings.push(warning.message) },
);
const generated = await Promise.all(names.map((name) => bothModes(`${name}.types`)));
const folder = folderWith(Object.fromEntries(modules.map((module) => [`${module.name}.proto`, toProto(module)])));
const words = (text) => text.trim().split(/\s+/).join(" ");

test("types that have all their keys are warned of only what cannot keep empty apart from unset", () => {
  expect(warnings.map((warning) => warning.replace(/^.*kinds\.types\.ts:/, ""))).toEqual([
    "72:18: an empty array is written as no value, so it reads back as undefined",
    "79:18: an empty map is written as no value, so it reads back as undefined",
  ]);
});

describe.each(names.map((name, index) => [name, modules[index], generated[index]]))("%s", (name, module, modes) => {
  const proto = `${module.name}.proto`;

  describe.each(VALUES[name])("%s", (type, value, text) => {
    const codecs = modes.map(([, exported]) => exported[type]);

    test("protoc reads what it writes, and it reads what protoc writes", () => {
      const theirs = protocEncode(proto, type, text, folder);
      expect(words(protocDecode(proto, type, codecs[0].gen(value), folder))).toBe(words(text));
      for (const codec of codecs) {
        expect(codec.gen(value)).toEqual(theirs);
        expect(codec.parse(theirs)).toStrictEqual(value);
      }
    });

    test("the text formats keep the value", () => {
      for (const codec of codecs) {
        for (const format of [json, piqiJson, xml, piq, textproto]) {
          expect(codec.parse(codec.gen(value, format), format)).toStrictEqual(value);
        }
        expect(codec.parse(text, textproto)).toStrictEqual(value);
        expect(equals(codec, value, structuredClone(value))).toBe(true);
      }
    });

    test("its default can be written", () => {
      for (const codec of codecs) expect(codec.parse(codec.gen(codec.default()))).toStrictEqual(codec.default());
    });

    test.runIf(hasXmllint)("xmllint accepts its XML", () => {
      const documents = [codecs[0].gen(value, xml), "<value><stranger/></value>"];
      expect(validate(toXsd([module], { type }), documents)).toEqual([true, false]);
    });
  });

  test("its GraphQL schema is valid", () => expect(validateSchema(buildSchema(toGraphql([module])))).toEqual([]));
});

test("the command writes the .proto beside the types", () => {
  writeFileSync(join(folder, "dot.ts"), "/** A dot. @piqi */ export interface Dot { /** @key 2 */ x?: number }");
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "bin/piqits.js"), "to-proto", "dot.ts"], {
    cwd: folder,
  });
  expect([status, String(stderr)]).toEqual([0, ""]);
  expect(protocEncode("dot.proto", "Dot", "x: 2", folder)).toEqual(Uint8Array.of(0x11, 0, 0, 0, 0, 0, 0, 0, 0x40));
});
