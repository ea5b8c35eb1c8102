import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { buildSchema, validateSchema } from "graphql";
import { xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { arbitrary } from "../../../test/support/arbitrary.js";
import { ROOT } from "../../../test/support/protoc.js";
import { loadSchemas } from "../../schemas/src/load.js";
import { codecOf } from "../../ir/src/index.js";
import { toGraphql } from "../src/graphql/index.js";
import { toXsd } from "../src/xsd/index.js";
import { hasXmllint, validate } from "./xmllint.js";

function load(language) {
  const folder = join(ROOT, "test/fixtures", language);
  const names = readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.ts)\.(proto|piqi)$/.test(name));
  const files = names.map((name) => join(folder, name));
  return loadSchemas(files, { includes: [folder] });
}

const modules = [...(await load("proto")), ...(await load("piqi"))];

describe.each(modules.map((module) => [module.source, module]))("%s", (source, module) => {
  test("its GraphQL schema is valid", () => expect(validateSchema(buildSchema(toGraphql([module])))).toEqual([]));

  // These have every kind of field between them.
  if (!/kinds|editions|station/.test(source)) return;
  test.runIf(hasXmllint)("xmllint accepts random values of its widest type", () => {
    const [type] = module.types.toSorted((a, b) => (b.fields?.length ?? 0) - (a.fields?.length ?? 0));
    const codec = codecOf(type);
    const string = fc.string({ unit: fc.constantFrom(..."a <&é") });
    const types = { "piqi-any": fc.constant({ xml: "<value>text</value>" }) };
    const values = fc.sample(arbitrary(codec.schema, { string, types, depth: 1 }), { seed: 1, numRuns: 30 });
    const documents = values.map((value) => codec.gen(value, xml));
    expect(validate(toXsd([module], { type: type.typeName }), documents)).toEqual(documents.map(() => true));
  });
});
